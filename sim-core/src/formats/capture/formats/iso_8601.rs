//! Dates and times as Logic 2 writes them in a CSV file.

use std::ops::RangeInclusive;

use crate::base::text::scaled_decimal;

const NANOS_PER_MINUTE: i128 = 60_000_000_000;

/// `2022-06-24T18:51:08.852112100+00:00` as nanoseconds since the year 0.
pub fn parse(text: &str) -> Option<i128> {
    let (date, time) = text.split_once(['T', 't', ' '])?;
    let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'z']).unwrap_or(time.len()));
    let [hour, minute, second] = three_parts(time, ':')?;
    let hours = days(date)? * 24 + number_in(hour, 0..=23)?;
    let minutes = hours * 60 + number_in(minute, 0..=59)? - minutes_ahead(zone)?;
    (minutes * NANOS_PER_MINUTE).checked_add(scaled_decimal(second.trim(), 9)?)
}

fn three_parts(text: &str, separator: char) -> Option<[&str; 3]> {
    let (first, rest) = text.split_once(separator)?;
    let (second, third) = rest.split_once(separator)?;
    Some([first, second, third])
}

fn number_in(text: &str, range: RangeInclusive<u16>) -> Option<i128> {
    text.parse().ok().filter(|number| range.contains(number)).map(i128::from)
}

fn days(date: &str) -> Option<i128> {
    let [year, month, day] = three_parts(date, '-')?;
    // Years that start in March have their leap day last.
    let month = (number_in(month, 1..=12)? + 9) % 12;
    let year = number_in(year, 0..=u16::MAX)? - month / 10;
    let leap_days = year / 4 - year / 100 + year / 400;
    // From March on, each five months have 153 days.
    let days_before_month = (month * 153 + 2) / 5;
    Some(year * 365 + leap_days + days_before_month + number_in(day, 1..=31)?)
}

/// How far a zone such as `+05:30`, `-01` or `Z` is ahead of UTC.
fn minutes_ahead(zone: &str) -> Option<i128> {
    let minutes = match zone.trim_start_matches(['+', '-', 'Z', 'z']).replace(':', "").parse::<u16>() {
        Ok(hhmm) if zone.len() > 3 => i128::from(hhmm / 100 * 60 + hhmm % 100),
        Ok(hours) => i128::from(hours) * 60,
        Err(_) if zone.len() <= 1 => 0,
        Err(_) => return None,
    };
    Some(if zone.starts_with('-') { -minutes } else { minutes })
}

#[cfg(test)]
mod tests {
    use super::parse as iso_8601;

    #[test]
    fn dates_agree_with_unix_time() {
        let since_1970 = |text| iso_8601(text).unwrap() - iso_8601("1970-01-01T00:00:00Z").unwrap();
        // The seconds are from `date -u -d TEXT +%s`.
        assert_eq!(since_1970("2022-06-24T18:51:08.852112100+00:00"), 1_656_096_668_852_112_100);
        assert_eq!(since_1970("2024-02-29 23:30:00,5-05:30"), 1_709_269_200_500_000_000);
        assert_eq!(since_1970("2100-03-01T01:00:00+01"), 4_107_542_400_000_000_000);
        assert_eq!(iso_8601("2024-13-01T00:00:00"), None);
    }
}
