//! Excel's own chart of a long table, which follows the cells if they are changed.

use rust_xlsxwriter::{
    Chart, ChartAxisLabelPosition, ChartLegendPosition, ChartLine, ChartMarker, ChartMarkerType, ChartType,
};

use super::sheet::{CHART_ROWS, Layout};
use crate::report::Curve;

/// Excel is slow to open a chart with more points than this, and takes no more curves than that.
const MOST_POINTS: usize = 32_000;
const MOST_CURVES: usize = 255;

pub fn chart(layout: &Layout) -> Option<Chart> {
    let place = |index: usize| layout.columns.iter().position(|column| column.index == index).map(|own| own as u16);
    let is_drawn =
        |curve: &&Curve| place(curve.x).is_some() && place(curve.y).is_some() && curve.rows.start < layout.rows;
    let curves: Vec<&Curve> = layout.table.curves.iter().filter(is_drawn).collect();
    let (sheet, first) = (layout.name, curves.first()?);
    let by_names = layout.table.columns[first.x].kind.is_none();
    let mut chart = Chart::new(if by_names { ChartType::Column } else { ChartType::ScatterStraight });
    let mut is_cut = curves.len() > MOST_CURVES;
    for curve in curves.iter().take(MOST_CURVES) {
        let end = curve.rows.end.min(layout.rows).min(curve.rows.start + MOST_POINTS);
        is_cut |= end < curve.rows.end;
        let (top, bottom, x, y) = (curve.rows.start as u32 + 1, end as u32, place(curve.x)?, place(curve.y)?);
        let name = curve.named_by.and_then(place).map_or((sheet, 0, y), |column| (sheet, top, column));
        let series =
            chart.add_series().set_categories((sheet, top, x, bottom, x)).set_values((sheet, top, y, bottom, y));
        series.set_name(name);
        if !curve.joined && !by_names {
            series.set_format(ChartLine::new().set_hidden(true));
            series.set_marker(ChartMarker::new().set_type(ChartMarkerType::Circle).set_size(3));
        }
    }
    let (x, y) = (place(first.x)?, place(first.y)?);
    let mut grid = ChartLine::new();
    grid.set_color(0xE2_E2_E2);
    chart.x_axis().set_name((sheet, 0, x)).set_num_format("General").set_label_position(ChartAxisLabelPosition::Low);
    chart.y_axis().set_name((sheet, 0, y)).set_num_format("General").set_major_gridlines_line(&grid);
    let for_each = first.named_by.filter(|by| layout.table.columns[*by].kind.is_some());
    let title = match (is_cut, for_each) {
        (true, _) => format!("{sheet}: only the first {MOST_POINTS} rows of the first {MOST_CURVES} curves are drawn"),
        (_, Some(_)) => format!("{sheet}: a curve for each value in the first column"),
        _ => sheet.into(),
    };
    chart.title().set_name(&title);
    match curves.len() {
        1 => chart.legend().set_hidden(),
        _ => chart.legend().set_position(ChartLegendPosition::Bottom),
    };
    chart.set_width(730).set_height(20 * CHART_ROWS);
    Some(chart)
}
