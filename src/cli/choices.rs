//! The models' choices as values of flags, each with its line of help.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::congestion::dynamic::tariff;
use crate::congestion::pricing;

impl ValueEnum for pricing::Scheme {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Minsys => ("minsys", "The least money collected"),
            Self::Mscp => ("mscp", "Everyone pays the delay that they cause"),
            Self::Scp => ("scp", "Everyone is paid for their time"),
            Self::Minmax => ("minmax", "The lowest highest toll"),
            Self::Robinhood => ("robinhood", "Tolls and subsidies that cancel out"),
            Self::Revenue => ("revenue", "Tolls and subsidies that add up to --revenue"),
            Self::Bounded => ("bounded", "Tolls that keep the flows under --bounds"),
            Self::SecondBest => {
                ("second-best", "The tolls on the tollable links that leave the least total time")
            }
            Self::Mintb => ("mintb", "The fewest toll booths"),
            Self::MintbRobinhood => {
                ("mintb-robinhood", "The fewest booths, with tolls and subsidies that cancel out")
            }
        };
        Some(PossibleValue::new(name).help(help))
    }
}

impl ValueEnum for tariff::Scheme {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::None => ("none", "No tolls"),
            Self::Uniform => ("uniform", "One toll for each link, all day"),
            Self::TimeVarying => ("time-varying", "A toll for each link and interval"),
            Self::FlowDependent => {
                ("flow-dependent", "A toll for each link that rises or falls with its density")
            }
        };
        Some(PossibleValue::new(name).help(help))
    }
}
