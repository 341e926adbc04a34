//! Geometry on the right half of a vessel's wall, which is a line of spots from the lowest point upward.

use super::Spot;
use crate::numerics::lerp;

fn between(a: Spot, b: Spot, share: f64) -> Spot {
    (lerp(a.0, b.0, share), lerp(a.1, b.1, share))
}

/// The left half from the top down, and then the right half upward.
pub fn mirrored(half: &[Spot]) -> Vec<Spot> {
    half.iter().rev().map(|spot| (-spot.0, spot.1)).chain(half.iter().copied()).collect()
}

/// The part that is no higher than `height`.
pub fn up_to(wall: &[Spot], height: f64) -> Vec<Spot> {
    let count = wall.partition_point(|spot| spot.1 <= height).max(1);
    let cut = wall
        .get(count)
        .map(|above| between(wall[count - 1], *above, (height - wall[count - 1].1) / (above.1 - wall[count - 1].1)));
    let mut part: Vec<Spot> = wall[..count].iter().copied().chain(cut).collect();
    part.dedup();
    part
}

/// A line at this `distance` outside the wall.
pub fn outside(wall: &[Spot], distance: f64) -> Vec<Spot> {
    let moved = |pair: &[Spot]| {
        let (across, up) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
        let scale = distance / across.hypot(up).max(f64::MIN_POSITIVE);
        [pair[0], pair[1]].map(|spot| (spot.0 + scale * up, spot.1 - scale * across))
    };
    wall.windows(2).flat_map(moved).collect()
}

/// Spots at this `pitch` along the wall, from half a pitch below its top downward. Each comes with the angle
/// that points out of the vessel there.
pub fn along(wall: &[Spot], pitch: f64, most: usize) -> Vec<(Spot, f64)> {
    let (mut spots, mut next) = (Vec::new(), 0.5 * pitch);
    for pair in wall.windows(2).rev() {
        let length = (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1);
        while next < length && spots.len() < most {
            spots
                .push((between(pair[1], pair[0], next / length), (pair[0].0 - pair[1].0).atan2(pair[1].1 - pair[0].1)));
            next += pitch;
        }
        next -= length;
    }
    spots
}
