fn main() {
    let a: Vec<String> = std::env::args().collect();
    let area = tollplan::Area::read(format!("../shared/areas/{}.xlsx", a[1])).unwrap();
    let best = tollplan::Roster::read(&area, format!("../shared/areas/best/{}.xlsx", a[1])).unwrap();
    assert!(best.violations().is_empty());
    print!("{:12} {} ", a[1], best.objective());
    tollplan::lab(&area, best.objective());
}
