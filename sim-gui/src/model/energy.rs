//! Battery life, from one refresh and the state in which the driver leaves the panel.

use super::index::{Index, Refresh, held};
use epdsim::Power;
use epdsim::internal::base::Nanos;

/// The state in which the panel spends longest between refresh number `n` and the next.
pub fn resting_state(index: &Index, n: usize) -> Power {
    let from = index.refreshes[n].pulse.end;
    let to = index.refreshes.get(n + 1).map_or(Nanos::NEVER, |next| next.pulse.start);
    let first = index.power.partition_point(|change| change.0 <= from) - 1;
    let between = (first..index.power.len()).take_while(|&change| index.power[change].0 < to);
    let longest = between.max_by_key(|&change| {
        let span = held(&index.power, change, Nanos::NEVER);
        span.end.min(to) - span.start.max(from)
    });
    longest.map_or_else(Power::default, |change| index.power[change].1)
}

/// The mean current with one such refresh in each interval, or back to back if they do not fit.
pub fn mean_ma(refresh: &Refresh, supply_v: f64, resting_ma: f64, interval_s: f64) -> f64 {
    let busy_s = (refresh.pulse.end - refresh.pulse.start).as_secs();
    let period_s = interval_s.max(busy_s);
    let refresh_mas = if supply_v > 0.0 { refresh.energy_mj / supply_v } else { 0.0 };
    (refresh_mas + resting_ma * (period_s - busy_s)) / period_s
}

/// How long a battery lasts, in the unit that suits.
pub fn life(capacity_mah: f64, mean_ma: f64) -> String {
    match capacity_mah / mean_ma / 24.0 {
        days if days < 2.0 => format!("{:.1} hours", days * 24.0),
        days if days < 730.0 => format!("{days:.0} days"),
        days if days < 36_525.0 => format!("{:.1} years", days / 365.25),
        _ => "over 100 years".into(),
    }
}

/// A current, in the unit that suits.
pub fn current(ma: f64) -> String {
    if ma >= 1.0 { format!("{ma:.1} mA") } else { format!("{:.1} µA", ma * 1e3) }
}
