//! Invents the areas that show how planning grows: ten times the usual size, three months, and short legs.

mod areas;

use std::path::PathBuf;

use clap::Parser;
use fastrand::Rng;

use areas::Shape;

/// Writes large.xlsx, quarter.xlsx and short-legs.xlsx
#[derive(Parser)]
struct Arguments {
    #[arg(default_value = "target/areas")]
    folder: PathBuf,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

const SHAPES: [Shape; 3] = [
    Shape { name: "large", inspectors: 200, sections: 150, days: 31, leg_hours: 2 },
    Shape { name: "quarter", inspectors: 21, sections: 15, days: 92, leg_hours: 2 },
    Shape { name: "short-legs", inspectors: 21, sections: 15, days: 31, leg_hours: 1 },
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = Arguments::parse();
    std::fs::create_dir_all(&arguments.folder)?;
    let rng = &mut Rng::with_seed(arguments.seed);
    for shape in SHAPES {
        let path = arguments.folder.join(format!("{}.xlsx", shape.name));
        shape.write(&path, rng)?;
        println!("Wrote {}", path.display());
    }
    Ok(())
}
