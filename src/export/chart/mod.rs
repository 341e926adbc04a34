//! A figure as a picture: `layout` gives each part its place, and `draw` paints them on a `canvas`.

mod axis;
mod canvas;
mod draw;
mod font;
mod foot;
mod frame;
mod layout;
mod legend;
mod map;
#[cfg(feature = "serve")]
mod probes;
mod series;
#[cfg(test)]
mod tests;
mod vessel;
