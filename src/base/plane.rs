//! A linear function of many hours of control, in which the game tells the roster what they are worth.

/// constant + Σ slope · x
#[derive(Debug, Clone, Default)]
pub struct Plane {
    pub constant: f64,
    pub slopes: Vec<f64>,
}

impl Plane {
    /// Moves it a `share` of the way to `other`. If both lie above a function, so does the result.
    pub fn approach(&mut self, other: &Self, share: f64) {
        self.constant += share * (other.constant - self.constant);
        self.slopes.iter_mut().zip(&other.slopes).for_each(|(own, other)| *own += share * (other - *own));
    }
}

/// What is known of a concave function near one point.
#[derive(Debug, Clone)]
pub struct Tangent {
    /// The function's value there.
    pub value: f64,
    /// It lies above the function everywhere. It touches a softened version of it at the point.
    pub plane: Plane,
    /// By how much each slope of that version falls for each unit of its own coordinate.
    pub curvatures: Vec<f64>,
}

impl Tangent {
    /// Moves its plane and its curvatures a `share` of the way to those of `other`.
    pub fn approach(&mut self, other: &Self, share: f64) {
        self.plane.approach(&other.plane, share);
        self.curvatures
            .iter_mut()
            .zip(&other.curvatures)
            .for_each(|(own, other)| *own += share * (other - *own));
    }

    /// The same in another unit.
    pub fn times(mut self, factor: f64) -> Self {
        let singles = [&mut self.value, &mut self.plane.constant];
        for number in singles.into_iter().chain(&mut self.plane.slopes).chain(&mut self.curvatures) {
            *number *= factor;
        }
        self
    }
}
