//! The bound: a Lagrangian decomposition by team.
//!
//! The rows that couple teams move into the objective, each with a multiplier. Every team then plans alone, by its
//! [subproblem](super::subproblem). For any multipliers, and any roster with N tours,
//!
//! ```text
//! objective ≤ L(N) =   Σ_t  the best month of team t under the multipliers
//!                    + max Σ_w π_w n_w  over the whole counts n that keep the shares of N tours
//!                    + Σ_r (cost*_r(λ_r) − λ_r · offset_r).
//! ```
//!
//! In its month, a team pays λ_r for each unit that it adds to row r of the [table](super::table). A row's cost is convex,
//! so it lies above its tangent of slope λ_r:  cost_r(e) ≥ λ_r e − cost*_r(λ_r), where cost*(λ) = max_e (λ e − cost(e)).
//! The rows of the [mix](super::mix) add up to the price π_w of a tour in window w, and are not in the last sum.
//!
//! [`multipliers`] holds one point, and [`dual`] searches for the point that makes max_N L(N) least.

pub mod dual;
mod months;
pub mod multipliers;
pub mod primal_average;
mod subgradient;
