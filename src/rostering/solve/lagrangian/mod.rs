//! The bound: a Lagrangian decomposition by team.
//!
//! The rows that couple teams move into the objective, each with a multiplier. Every team then plans alone, by its
//! [subproblem](super::subproblem). For any multipliers, and any roster with N tours,
//!
//! ```text
//! objective ≤ L(N) =   Σ_t  the best month of team t under the multipliers
//!                    + max Σ_w π_w n_w  over the whole counts n that keep the shares of N tours
//!                    − Σ_s ρ_s · least visits_s
//!                    + Σ_{m,s} κ_{m,s} · most present
//!                    + Σ_k (cost*_k(μ_k) − μ_k · offset_k).
//! ```
//!
//! In its month, a team's tour in window w pays π_w, earns ρ_s for each section s that it visits, and pays κ_{m,s} for
//! each moment m on s. Term k of the [objective](super::objective) is convex, so it lies above its tangent of slope μ_k:
//! cost_k(e) ≥ μ_k e − cost*_k(μ_k), where cost*(μ) = max_e (μ e − cost(e)). That puts a price on each tally.
//!
//! [`multipliers`] holds one point, and [`dual`] searches for the point that makes max_N L(N) least.

mod cells;
pub mod dual;
pub mod layout;
mod months;
pub mod multipliers;
pub mod primal_average;
mod subgradient;
