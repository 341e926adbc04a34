//! Every command from Rust: the same results as the command line, streaming, and stopping.

use batchheat::{ErrorKind, Files, Fit, Job, Log, Progress, Results, Scenario, Size, Sweep, Uncertainty, Units};
use serde_json::Value;

use crate::support::*;

const LOG: &str = "time (s),batch (C)\n0,25\n600,113\n1200,157\n";

fn pharma() -> Scenario {
    Scenario::example("pharma-batch").unwrap()
}

#[test]
fn each_command_gives_the_text_summary_and_files_of_the_command_line() {
    let (desk, job, scenario) = (Desk::with("pharma-batch"), Job::new(), &pharma());
    desk.write("log.csv", LOG);
    desk.write("b.json", example_text("known-ua"));
    let both = [scenario.clone(), Scenario::example("known-ua").unwrap()];
    let calls: [(&str, Result<Results, _>); 9] = [
        ("run s.json", job.run(scenario)),
        ("run s.json --units us", job.clone().units(Units::Us).run(scenario)),
        ("sweep s.json --vary 'length=[20, 40] m'", job.sweep(scenario, &Sweep::new(&["length=[20, 40] m"]))),
        ("size s.json --find flow --goal 'time=20 min'", job.size(scenario, &Size::new("flow", "time=20 min"))),
        ("uncertainty s.json", job.uncertainty(scenario, &Uncertainty::default())),
        (
            "fit s.json log.csv --find batch_film",
            job.fit(scenario, &[Log::from_bytes("log.csv", LOG.into())], &Fit::new(&["batch_film"])),
        ),
        ("compare s.json b.json", job.compare(&both)),
        ("check s.json", job.check(scenario)),
        ("fluids water", job.fluids(Some("water"), None)),
    ];
    for (index, (line, results)) in calls.into_iter().enumerate() {
        let (results, writes) = (results.unwrap(), index < 7);
        let out = if writes { format!("--out theirs{index}") } else { String::new() };
        assert!(desk.run(&format!("{line} {out}")).out.starts_with(&results.to_string()), "{line}");
        let mut printed: Value = serde_json::from_str(&desk.run(&format!("{line} {out} --json")).out).unwrap();
        printed.as_object_mut().unwrap().retain(|key, _| !["files", "set_aside"].contains(&key.as_str()));
        assert_eq!(printed, serde_json::from_str::<Value>(&results.summary_json()).unwrap(), "{line}");
        if writes {
            results.save(desk.path(&format!("ours{index}")), Files::default()).unwrap();
            assert!(desk.contents(&format!("ours{index}")) == desk.contents(&format!("theirs{index}")), "{line}");
        }
    }
}

#[test]
fn streamed_rows_are_the_kept_ones_in_order_and_cannot_be_saved() {
    let (question, mut times, mut states) = (Sweep::new(&["target=100..300 C, 2000 points"]), Vec::new(), Vec::new());
    let streamed = Job::new()
        .streaming(|lot| {
            times.extend(lot.numbers("time_to_target_s").unwrap().into_iter().map(f64::to_bits));
            states.extend(lot.texts("status").unwrap().into_iter().map(String::from));
        })
        .sweep(&pharma(), &question)
        .unwrap();
    let kept = Job::new().sweep(&pharma(), &question).unwrap();
    let table = kept.table("sweep").unwrap();
    assert!(times.into_iter().eq(table.numbers("time_to_target_s").unwrap().into_iter().map(f64::to_bits)));
    // Computed: oil at 200 °C takes the batch to the lower half of these targets.
    assert_eq!(table.texts("status").unwrap(), [["reached"; 1000], ["unreachable"; 1000]].concat());
    assert_eq!(states, table.texts("status").unwrap());
    assert_eq!((streamed.summary_json(), streamed.tables()[0].row_count()), (kept.summary_json(), 0));
    contains(&streamed.save(Desk::new().path("out"), Files::default()).unwrap_err().to_string(), "streamed");
}

/// Stops `work` once it is under way.
fn stopped(work: impl FnOnce(&Job) -> Result<Results, batchheat::Error> + Send) -> Progress {
    let progress = Progress::default();
    let job = Job::new().watched_by(&progress).streaming(|_| {});
    std::thread::scope(|scope| {
        let running = scope.spawn(|| work(&job));
        while progress.done() == 0 && !running.is_finished() {
            std::thread::yield_now();
        }
        progress.stop();
        assert_eq!(running.join().unwrap().unwrap_err().kind(), ErrorKind::Stopped);
    });
    progress
}

#[test]
fn every_study_can_be_stopped_and_then_gives_no_answer() {
    let progress = stopped(|job| job.sweep(&pharma(), &Sweep::new(&["flow=1..5 kg/s, 100000000 points"])));
    assert!(progress.total() == Some(100_000_000) && progress.done() < 50_000_000);
    let mut question = Uncertainty::default();
    question.samples = Some(100_000_000);
    stopped(|job| job.uncertainty(&pharma(), &question));

    let progress = Progress::default();
    progress.stop();
    let job = Job::new().watched_by(&progress);
    assert_eq!(job.size(&pharma(), &Size::new("flow", "time=20 min")).unwrap_err().kind(), ErrorKind::Stopped);
    let fitted = job.fit(&pharma(), &[Log::from_bytes("log", LOG.into())], &Fit::new(&["batch_film"]));
    assert_eq!(fitted.unwrap_err().kind(), ErrorKind::Stopped);
}
