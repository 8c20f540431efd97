//! Rules that a test declares for one area, to show that the engines keep a rule of which they have never heard.

use std::sync::Mutex;

use super::Rule;
use crate::rostering::area::Area;

/// Each with the name of its area, by which the planner's own copies of that area find it too.
static TRIED: Mutex<Vec<(String, &'static dyn Rule)>> = Mutex::new(Vec::new());

pub fn with_rule(mut area: Area, rule: impl Rule + 'static) -> Area {
    let mut tried = TRIED.lock().unwrap();
    area.settings.name = format!("#{}", tried.len());
    tried.push((area.settings.name.clone(), Box::leak(Box::new(rule))));
    area
}

pub fn rule_of(area: &Area) -> Option<&'static dyn Rule> {
    area.settings.name.strip_prefix('#')?;
    TRIED.lock().unwrap().iter().find(|(name, _)| *name == area.settings.name).map(|&(_, rule)| rule)
}
