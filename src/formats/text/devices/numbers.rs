//! Exact numbers.

use num_rational::Ratio;

/// `2`, `-1.5`, `3/4` or `1e-3`.
pub fn read_fraction(text: &str) -> Option<Ratio<i64>> {
    let text = text.trim().replace('−', "-").replace(',', ".");
    if let Some((above, below)) = text.split_once('/') {
        let (above, below): (i32, i32) = (above.trim().parse().ok()?, below.trim().parse().ok()?);
        return (below != 0).then(|| Ratio::new(above.into(), below.into()));
    }
    let (digits, places) = text
        .split_once("e-")
        .map_or(Some((&text[..], 0)), |(digits, places)| Some((digits, places.parse::<u8>().ok()?)))?;
    let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
    let above = format!("{whole}{decimals}")
        .parse::<i64>()
        .ok()
        .filter(|above| above.unsigned_abs() < 1 << 50 && !decimals.contains(['-', '+']))?;
    Some(Ratio::new(above, 10_i64.checked_pow(u32::try_from(decimals.len() + usize::from(places)).ok()?)?))
}
