mod bound;
mod duty_graph;
mod instance;
mod mix;
mod month;
mod office;
mod prices;
mod search;
mod slots;
mod tour_graph;
mod volume;

pub fn tune(name: &'static str, default: f64) -> f64 {
    static ALL: std::sync::OnceLock<Vec<(String, f64)>> = std::sync::OnceLock::new();
    let all = ALL.get_or_init(|| std::env::var("TUNE").unwrap_or_default().split(',').filter_map(|kv| kv.split_once('=')).map(|(k, v)| (k.to_owned(), v.parse().unwrap())).collect());
    all.iter().find(|(k, _)| k == name).map_or(default, |x| x.1)
}

pub fn lab(area: &crate::Area, best: f64) {
    let t = std::time::Instant::now();
    let instance = instance::Instance::new(area, &|| false).unwrap();
    let mut pricing = bound::Pricing::new(&instance);
    let n0 = pricing.begin(&|| false).unwrap();
    print!("[{:.2}s {n0}] ", t.elapsed().as_secs_f64());
    let mut total = (0..=n0).rev().find(|&n| instance.totals[n].is_some()).unwrap();
    let mut it = 0;
    while it < tune("its", 2000.0) as usize {
        for _ in 0..(if it == 0 { tune("first", 200.0) } else {tune("batch", 25.0)}) as usize {
            pricing.step(instance.totals[total].as_ref().unwrap(), Some(best*0.998), &|| false);
            it += 1;
            if [200,500,1000,2000,4000].contains(&it) {
                let b = pricing.bounds.iter().copied().fold(f64::MIN, f64::max);
                print!("{:.3}({total}) ", (b / best - 1.0) * 100.0);
            }
        }
        total = (0..pricing.bounds.len()).max_by(|&a, &b| pricing.bounds[a].total_cmp(&pricing.bounds[b])).unwrap();
    }
    print!("{:.2}s ", t.elapsed().as_secs_f64());
    let total = if tune("n", 0.0) > 0.0 { tune("n", 0.0) as usize } else { total };
    let prices = pricing.prices(total);
    for seed in 0..tune("seeds", 0.0) as u64 {
        let t = std::time::Instant::now();
        let mut a = search::Annealer::new(&instance, &prices, instance.totals[total].as_ref().unwrap(), None, fastrand::Rng::with_seed(seed + tune("seed", 0.0) as u64));
        let (secs, t0, t1) = (tune("secs", 5.0), tune("t0", 0.03), tune("t1", 0.003));
        while t.elapsed().as_secs_f64() < secs {
            a.advance(t0 * (t1 / t0).powf(t.elapsed().as_secs_f64() / secs));
        }
        let r = a.best.as_ref().map(|d| d.roster(&instance).unwrap());
        if let Some(r) = &r { assert!(r.violations().is_empty()); assert!((r.objective() - a.best.as_ref().unwrap().objective()).abs() < 0.01); }
        print!("R{:.3}[{} {}k a{}% l{}%] ", r.as_ref().map_or(-9.0, |r| (r.objective() / best - 1.0) * 100.0), r.map_or(0, |r| r.tours.len()), a.stats[0] / 1000, a.stats[1] * 100 / a.stats[0], a.stats[2] * 100 / a.stats[0]);
    }
    println!();
    if tune("v",0.0)>0.0 { for (n,b) in pricing.bounds.iter().enumerate() { if *b>best {print!("{n}:{b:.0} ");} } println!("{:?} {:?}", pricing.prices(total).windows, pricing.prices(total).quotas); }
}
