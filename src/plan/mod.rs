mod bound;
mod duty_graph;
mod instance;
mod mix;
mod month;
mod office;
mod prices;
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
    println!("{:.2}s", t.elapsed().as_secs_f64());
    if tune("v",0.0)>0.0 { for (n,b) in pricing.bounds.iter().enumerate() { if *b>best {print!("{n}:{b:.0} ");} } println!("{:?} {:?}", pricing.prices(total).windows, pricing.prices(total).quotas); }
}
