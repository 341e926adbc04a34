//! The ways that times are written.

use super::*;

#[test]
fn stamps_in_the_usual_spellings() {
    #[rustfmt::skip]
    let forms = [
        "%F %T", "%FT%T", "%FT%T.000Z", "%F %T -0800", "%FT%T+05:30", "%F %H:%M", "%Y/%m/%d %T", "%d.%m.%Y %T", "%d/%m/%Y %H:%M",
        "%-m/%-d/%Y %-I:%M:%S %p", "%m/%d/%y %I:%M %p", "%d-%b-%y %T", "%d %B %Y %H:%M", "%b %-d, %Y %T", "%a %b %d %T UTC %Y",
        "%Y%m%dT%H%M%S", "%F %T CET", "%T", "%H:%M", "%-I:%M:%S %p", "%F;%T", "%d.%m.%Y;%H:%M",
    ];
    for form in forms {
        reads(stamped(form, ";"));
    }
    reads(format!("Date,Time,Temp\n{}", stamped("%m/%d/%Y,%T", ",")));
    reads(format!("Timestamp Temp\n{}", stamped("%F %T", " ")));
    reads(format!("Timestamp                Batch temp\n{}", stamped("%m/%d/%Y %I:%M:%S %p", "   ")));
    reads(rows(|time, value| format!("{}:{:02}:00,{value}", 30 + time as u32 / 3600, time as u32 / 60 % 60)));
    // The clocks go back an hour half-way through.
    reads(rows(|time, value| match time as u32 / 60 {
        minutes @ ..30 => format!("2024-10-27 02:{}:00+02:00,{value}", 30 + minutes),
        minutes => format!("2024-10-27 02:{:02}:00+01:00,{value}", minutes - 30),
    }));
}

#[test]
fn what_the_file_leaves_open_is_asked_for() {
    let either = stamped("%F %T", ",").replace("2024-01-31", "03/04/2024").replace("2024-02-01", "04/04/2024");
    asks(&either, "--date-order");
    reads_with(either, &Options { date_order: Some(DateOrder::DayMonthYear), ..usual() });
    // Within one day, the order makes no difference.
    reads(rows(|time, value| format!("03/04/2024 08:{:02},{value}", time / 60.0)));

    let short = format!("Time,Temp\n{}", rows(|time, value| format!("{:02}:00,{value}", time / 60.0)));
    asks(&short, "--time-unit hh:mm or --time-unit mm:ss");
    reads_with(short.as_str(), &Options { time_unit: flag("mm:ss"), ..usual() });
    reads(short.replace("Time", "Time (mm:ss)"));

    asks("Time (s);Temp\n1,000;20\n2,000;30\n", "--decimal");
    reads(format!(
        "Time (s);Temp\n{}",
        rows(|time, value| if time < 1e3 {
            format!("{time};{value}")
        } else {
            format!("{};{value}", format!("{:.3}", time / 1e3).replace('.', ","))
        })
    ));
    asks("Time (s),Temp\n0,20,5\n60,21,5\n", "decimal commas");
    asks("nothing here\n", "no rows with both");
    asks("Time,Temp\nnoon,20\nteatime,30\n", "\"teatime\" on line 3 is neither");
}

#[test]
fn times_of_day_without_a_colon_are_asked_about_and_then_read() {
    for (heading, form) in [
        ("Time (hrs)", "%H%M"),
        ("Time (24h)", "%H.%M"),
        ("Uhrzeit (h)", "%H,%M"),
        ("Time", "%H%M"),
        ("Time", "%H%M hrs"),
        ("Time", "%H%M%S"),
    ] {
        let file = format!("{heading};Temp\n{}", stamped(form, ";"));
        asks(&file, "may be times of day");
        reads_with(file, &Options { time_unit: flag("hh:mm"), ..usual() });
    }
    reads(stamped("%Hh%M", ";").replace("h00", "h"));
    reads(stamped("%H:%M Uhr", ";"));
    let from_midnight = rows(|time, value| format!("{:04},{value}", time / 60.0));
    asks(&format!("Time (hrs),Temp\n{from_midnight}"), "may be times of day");
    reads(format!("Time (hhmm),Temp\n{from_midnight}"));
    for hours in ["0,20\n0.25,30\n0.5,40", "9,20\n9.5,30\n10,40", "9.25,20\n9.5,30\n9.75,40", "1,20\n1.25,30\n1.5,40"] {
        let log = Log::read(format!("Time (h),Temp\n{hours}").into(), &usual()).unwrap();
        assert!([1800.0, 3600.0].contains(&log.duration()), "{hours}");
    }
    asks("Time,Temp\n11:45:00,20\n1:15:00,85\n", "12-hour clock");
}

#[test]
fn a_unit_of_time_is_taken_only_where_it_is_plain() {
    for heading in ["Time (10 s)", "Time (1/100 s)", "Time x10 s"] {
        asks(&format!("{heading},Temp\n0,20\n3,21\n"), "does not give its unit");
    }
    let counted = |heading: &str, start: f64, per_second: f64| {
        format!("{heading},Temp\n{}", rows(|time, value| format!("{},{value}", (start + time) * per_second)))
    };
    reads(counted("millis", 0.0, 1e3));
    reads(counted("timestamp", 1.71e9, 1.0));
    reads(counted("epoch", 1.71e9, 1e3));
    asks(&counted("time", 1.71e9, 1.0), "does not give its unit");
    reads(format!("Time (min),Time (s),Temp\n{}", rows(|time, value| format!("{:.0},{time},{value}", time / 60.0))));
    for (before, after) in [(" h ", " min"), ("h", ""), ("h ", "m")] {
        reads(rows(|time, value| match time as u32 / 60 + 30 {
            minutes @ ..60 => format!("{minutes} min,{value}"),
            minutes => format!("1{before}{:02}{after},{value}", minutes - 60),
        }));
    }

    let typed = format!("Time (mm:ss),Temp\n{}", rows(|time, value| format!("{}:00:00,{value}", time / 60.0)));
    asks(&typed, "its cells include hours");
    let (minutes, stored) = (
        Options { time_unit: flag("mm:ss"), ..usual() },
        rows(|time, value| format!("0:{:02}:00,{value}", time / 60.0)),
    );
    reads_with(typed, &minutes);
    reads_with(format!("Time (mm:ss),Temp\n{stored}"), &minutes);
}

#[test]
fn a_window_is_given_in_any_of_the_log_s_terms() {
    let cut = |file: String, from, to| {
        let log = Log::read(file.into(), &Options { from: flag(from), to: flag(to), ..usual() }).unwrap();
        assert_eq!((log.batch[0], log.batch[4].0, log.account.outside_window), ((0.0, 29.125), 1200.0, 7), "{from}");
    };
    for (from, to) in [("10 min", "0.5 h"), ("23:50", "00:10"), ("2024-01-31 23:50", "2024-02-01T00:10:00")] {
        cut(stamped("%F %T +0100", ","), from, to);
        cut(format!("timestamp,Temp\n{}", rows(|time, value| format!("{},{value}", 1_706_744_400.0 + time))), from, to);
    }
    cut(format!("Time (hhmm),Temp\n{}", stamped("%H%M", ",")), "2350", "0010");
}
