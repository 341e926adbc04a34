//! The shape of a coil, a jacket or a half-pipe, and the areas and passages that it comes to.

use super::cover::CoverPlan;
use super::fluid::FluidPlan;
use super::route::{RoutePlan, correlation};
use super::tubing::Tubing;
use super::vessel::Vessel;
use crate::correlations::TubeCorrelation;
use crate::correlations::jacket::{Direction, Passage};
use crate::equipment::{Barrier, Channel, Concern, Cover, Excursion, Extent, Fill, Fin, MediumSide};
use crate::error::{Error, Result, both, gather};
use crate::scenario::input::{Slot, Values};
use crate::scenario::tree::Node;
use crate::units::{Kind, Units};

/// A vendor's area can count a dished top or the rims of the dimples, but it is not this many times the wall's.
const MOST_OVER_WALL: f64 = 1.5;

/// With less than this share of a vendor's area under the liquid, the user must be told.
const LEAST_WETTED: f64 = 0.95;

pub struct GeometryPlan {
    build: Build,
    tubing: Tubing,
    circuits: Option<Slot>,
}

enum Build {
    Coil(RoutePlan),
    /// A plain or a dimple jacket. `annulus` is the gap and the inlet's diameter.
    Jacket {
        cover: CoverPlan,
        annulus: Option<[Slot; 2]>,
        direction: Direction,
    },
    HalfPipe {
        cover: CoverPlan,
        pitch: Slot,
        correlation: TubeCorrelation,
    },
}

/// The areas and passages of a surface, for one set of values.
pub struct Geometry {
    pub extent: Extent,
    pub barrier: Barrier,
    pub fin: Option<Fin>,
    pub medium_side: MediumSide,
}

impl Geometry {
    /// Of a tube's passage.
    pub fn flow_area(&self) -> f64 {
        self.medium_side.channel().map_or(f64::NAN, |channel| channel.flow_area)
    }
}

impl GeometryPlan {
    /// `needs_passage` says whether a liquid's film is to be worked out in it.
    pub fn read(node: &Node, root: &Node, batch: &FluidPlan, needs_passage: bool) -> Result<Self> {
        let (kind, cover) = (node.word("type").unwrap_or_default(), || CoverPlan::read(node, root, batch));
        let build = || {
            Ok(match kind {
                "coil" => Build::Coil(RoutePlan::read(node)?),
                "half_pipe" => {
                    Build::HalfPipe { cover: cover()?, pitch: node.sure("pitch")?, correlation: correlation(node) }
                }
                "dimple" if needs_passage => {
                    let fix = "add the vendor's \"medium_film\", since batchheat has no correlation for it. If you do not have that value, use a `half_pipe` with the same `area` as an approximation, or a surface of type `given` with a `u` from a similar vessel";
                    let lack = node.lacks("medium_film", "a liquid in a dimple jacket").fix(fix);
                    return Err(cover().err().into_iter().fold(lack, Error::and));
                }
                _ => {
                    let needed = |key| {
                        node.needed(key, "the film coefficient of a liquid medium")
                            .map_err(|error| error.fix(format!("add \"{key}\", or give `medium_film`")))
                    };
                    let annulus =
                        needs_passage.then(|| both(needed("gap"), needed("inlet_diameter")).map(<[Slot; 2]>::from));
                    gather!(annulus = annulus.transpose(), cover = cover());
                    let direction = node.choice("inlet_direction", Direction::NAMED).unwrap_or(Direction::Tangential);
                    Build::Jacket { cover, annulus, direction }
                }
            })
        };
        gather!(build = build(), tubing = Tubing::read(node, matches!(kind, "coil" | "half_pipe")));
        Ok(Self { build, tubing, circuits: node.slot("circuits") })
    }

    pub fn cover(&self) -> Option<CoverPlan> {
        if let Build::Jacket { cover, .. } | Build::HalfPipe { cover, .. } = self.build { Some(cover) } else { None }
    }

    /// Adds what is doubtful about it to `remarks`.
    pub fn build(&self, values: &Values, vessel: &Vessel, remarks: &mut Vec<Excursion>) -> Result<Geometry> {
        let circuits = values.get(self.circuits).unwrap_or(1.0);
        if let Some(slot) = self.circuits.filter(|_| circuits < 1.0) {
            return Err(values.refuse(slot, "but there must be at least one", "give 1 or more"));
        } else if circuits.fract() != 0.0 {
            remarks.push(Excursion { value: circuits, ..Excursion::plain(Concern::PartCircuit, None) });
        }
        let (plan, filled) = match &self.build {
            Build::Coil(route) => return self.coil(route, circuits, values, vessel, remarks),
            Build::Jacket { cover, .. } | Build::HalfPipe { cover, .. } => (cover, vessel.filled()),
        };
        let (shell, fill) =
            filled.ok_or_else(|| Error::input("a jacket needs the vessel's size", "add it to `vessel`"))?;
        let layers = self.tubing.layers(values);
        let (cover, fin, medium_side) = match self.build {
            Build::HalfPipe { pitch, correlation, .. } => {
                let bore = self.tubing.bore(values, &layers)?;
                if values[pitch] < bore {
                    let cause = format!("so half-pipes of {} would overlap", Units::Si.show(Kind::Length, bore));
                    return Err(values.refuse(pitch, cause, "give the pitch centre to centre"));
                }
                let cover = plan.build(values, shell, &fill, bore / values[pitch])?;
                let length = cover.whole_area(&fill) / values[pitch] / circuits;
                let channel = Channel::half_pipe(bore, length, shell.diameter()).in_parallel(circuits);
                // A vendor's area may already count the wall between the turns.
                let fin = Fin::between_pipes(bore, values[pitch], &layers).filter(|_| plan.area.is_none());
                (cover, fin, MediumSide::Channel(channel, correlation))
            }
            _ => {
                let cover = plan.build(values, shell, &fill, 1.0)?;
                (cover, None, self.jacket_passage(&cover, &fill, values)?)
            }
        };
        if let Some(area) = values.get(plan.area).filter(|_| shell.height.is_some()) {
            remarks.extend(Excursion::outside(
                Concern::OversizeArea,
                None,
                area,
                (0.0, MOST_OVER_WALL * cover.whole_area(&fill)),
            ));
        }
        if let Some(area) = values.get(plan.area) {
            let wetted = cover.wetted(&fill).iter().flatten().fold(0.0, |sum, zone| sum + zone.area);
            if wetted < LEAST_WETTED * area {
                remarks.push(Excursion { concern: Concern::DryArea, site: None, value: wetted, limit: area });
            }
        }
        Ok(Geometry { extent: Extent::Vessel(cover), barrier: Barrier::flat(&layers), fin, medium_side })
    }

    fn jacket_passage(&self, cover: &Cover, fill: &Fill, values: &Values) -> Result<MediumSide> {
        let Build::Jacket { annulus: Some([gap, inlet]), direction, .. } = self.build else {
            return Ok(MediumSide::Chest { perimeter: cover.shell.perimeter(), height: cover.rise(fill) });
        };
        if let Some(wide) = [gap, inlet].into_iter().find(|slot| values[*slot] >= cover.shell.diameter()) {
            return Err(values.refuse(wide, "which is as wide as the vessel or more", "check the number and the unit"));
        }
        let (gap, height, inlet_diameter) = (values[gap], cover.path(fill), values[inlet]);
        let passage = match direction {
            Direction::Tangential => Passage::tangential(gap, height, inlet_diameter),
            Direction::Radial => Passage::radial(gap, height, inlet_diameter, cover.shell.diameter()),
        };
        Ok(MediumSide::Annulus { passage, inlet_diameter, floor: None })
    }

    fn coil(
        &self,
        route: &RoutePlan,
        circuits: f64,
        values: &Values,
        vessel: &Vessel,
        remarks: &mut Vec<Excursion>,
    ) -> Result<Geometry> {
        let (bore, barrier) = self.tubing.tube(values)?;
        let outside = bore * barrier.area_ratio;
        let (channel, height) = route.build(values, bore, outside)?;
        let room = vessel.shell.map_or(f64::INFINITY, |shell| shell.clear_width());
        if values.get(route.helix).unwrap_or(0.0) + outside > room {
            let cause = format!("so the coil does not fit in a vessel of {}", Units::Si.show(Kind::Length, room));
            let fix = "the helix diameter plus the tube's outside diameter must fit in the vessel's `diameter`";
            return Err(match route.helix.or(self.tubing.slot()) {
                Some(slot) => values.refuse(slot, cause, fix),
                None => Error::input(format!("the `pipe` is too wide, {cause}"), fix),
            });
        }
        if let Some((helix, agitator)) = values.get(route.helix).zip(vessel.agitator) {
            remarks.extend(Excursion::outside(
                Concern::CoilInImpeller,
                None,
                helix - outside,
                (agitator.diameter, f64::INFINITY),
            ));
        }
        let channel = channel.in_parallel(circuits);
        let top = vessel.shell.zip(values.get(route.helix)).zip(height).map(|((shell, helix), height)| {
            // It stands as low as it fits. In a horizontal vessel it may also lie on its side.
            let standing = shell.level_of_width(helix) + height;
            if shell.is_horizontal() { standing.min(helix + outside) } else { standing }
        });
        let extent = Extent::Tube { zone: channel.outside(&barrier), top };
        Ok(Geometry { extent, barrier, fin: None, medium_side: MediumSide::Channel(channel, route.correlation) })
    }
}
