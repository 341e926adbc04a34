//! The steady kinds: a sectioned tube and a twin coil.

use super::bath::BathPlan;
use super::medium::StreamPlan;
use super::route::RoutePlan;
use super::tubing::Tubing;
use crate::equipment::{BatchSide, Extent, Medium, MediumSide, Wall};
use crate::error::{Error, Result, all, gather};
use crate::scenario::format::COUPLINGS;
use crate::scenario::input::{Input, Slot, Values};
use crate::scenario::tree::Node;
use crate::steady::{Coupling, Tube, TwinCoil};

fn stream(root: &Node, key: &str, inputs: &[Input]) -> Result<StreamPlan> {
    let node = root.part(key)?;
    let stream = StreamPlan::read(node, inputs, true)?;
    stream.fluid.require(&["viscosity", "conductivity"], "the film coefficient inside the tube", "")?;
    Ok(stream)
}

pub struct TubePlan {
    tubing: Tubing,
    stream: StreamPlan,
    surroundings: Slot,
    outside_film: Option<Slot>,
    outside_factor: Slot,
    bath: Option<BathPlan>,
    /// Each with its film factor.
    sections: Vec<(RoutePlan, Slot)>,
}

impl TubePlan {
    pub fn read(root: &Node, inputs: &[Input]) -> Result<Self> {
        let (surroundings, sections) = (root.part("surroundings")?, root.part("sections")?);
        if sections.items().is_empty() {
            return Err(Error::input("the tube has no sections", "add one, such as { \"length\": \"2 m\" }")
                .at(&sections.place));
        }
        gather!(
            tubing = Tubing::read(root, true),
            bath = BathPlan::read(surroundings),
            stream = stream(root, "stream", inputs),
            sections = all(sections.items().iter().map(|node| Ok((RoutePlan::read(node)?, node.sure("film_factor")?))))
        );
        Ok(Self {
            tubing,
            bath,
            stream,
            surroundings: surroundings.sure("temperature")?,
            outside_film: surroundings.slot("film"),
            outside_factor: surroundings.sure("film_factor")?,
            sections,
        })
    }

    pub fn build(&self, values: &Values) -> Result<Tube> {
        let (bore, barrier) = self.tubing.tube(values)?;
        let bath = self.bath.as_ref().map(|bath| bath.build(values, bore * barrier.area_ratio)).transpose()?;
        let section = |(route, factor): &(RoutePlan, Slot)| {
            let (channel, _) = route.build(values, bore, bore * barrier.area_ratio)?;
            Ok(Wall {
                extent: Extent::Tube { zone: channel.outside(&barrier), top: None },
                barrier,
                fin: None,
                medium: Medium::Liquid(self.stream.build(values, channel.flow_area)?),
                medium_side: MediumSide::Channel(channel, route.correlation),
                medium_film: None,
                medium_factor: values[*factor],
                medium_fouling: 0.0,
                batch_side: BatchSide::around_tube(values.get(self.outside_film), bath.as_ref()),
                batch_factor: values[self.outside_factor],
                batch_fouling: 0.0,
            })
        };
        let sections = self.sections.iter().map(section).collect::<Result<_>>()?;
        Ok(Tube { inlet: values[self.stream.temperature], surroundings: values[self.surroundings], bath, sections })
    }
}

pub struct TwinCoilPlan {
    bore: Slot,
    route: RoutePlan,
    coupling: Coupling,
    streams: [StreamPlan; 2],
    film_factors: [Slot; 2],
}

impl TwinCoilPlan {
    pub fn read(root: &Node, inputs: &[Input]) -> Result<Self> {
        gather!(
            _ = root.needed("helix_diameter", "a twin coil"),
            route = RoutePlan::read(root),
            product = stream(root, "product", inputs),
            medium = stream(root, "medium", inputs)
        );
        Ok(Self {
            bore: root.sure("inner_diameter")?,
            route,
            coupling: root.choice("arrangement", COUPLINGS).ok_or_else(|| root.lacks("arrangement", "a twin coil"))?,
            streams: [product, medium],
            film_factors: [root.part("product")?.sure("film_factor")?, root.part("medium")?.sure("film_factor")?],
        })
    }

    pub fn build(&self, values: &Values) -> Result<TwinCoil> {
        let (channel, _) = self.route.build(values, values[self.bore], values[self.bore])?;
        let [product, medium] = self.streams.each_ref().map(|stream| stream.build(values, channel.flow_area));
        let film_factors = self.film_factors.map(|factor| values[factor]);
        Ok(TwinCoil {
            channel,
            correlation: self.route.correlation,
            coupling: self.coupling,
            streams: [product?, medium?],
            film_factors,
        })
    }
}
