//! Temperatures, stiffnesses and noises change by a factor, and are drawn by their logarithm.

/// The value at this share of the way from one to the other, on a logarithmic scale.
pub fn between(from: f64, to: f64, share: f64) -> f64 {
    from * (to / from).powf(share)
}
