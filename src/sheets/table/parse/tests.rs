use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn typed(text: &str) -> Value {
    Value::Text(text.to_owned())
}

fn read<T>(parse: impl Fn(Cell<'_>) -> Result<T, Fault>, value: Value) -> Option<T> {
    parse(Cell { value: &value, style: Style::default() }).ok()
}

#[test]
fn a_moment_is_read_to_the_minute_in_every_form() {
    let shown = |value: Value| read(moment, value).map(|moment| moment.to_string());
    for value in [
        typed("2027-10-31 00:00"),
        typed("30.10.2027 24:00"),
        typed("2027-10-30T23:59:59"),
        Value::Moment(46690.9999999),
    ] {
        assert_eq!(shown(value).unwrap(), "2027-10-31 00:00:00");
    }
    assert_eq!(shown(Value::Number(46690.0 + 61.0 / 1440.0)).unwrap(), "2027-10-30 01:01:00");
    assert_eq!(["06:00", "2027-10-30 25:00", "2027-10-30 6"].map(typed).map(shown), [None, None, None]);
}

#[test]
fn numbers_take_either_decimal_mark() {
    for (text, expected) in [
        ("38,5", 38.5),
        ("38.5", 38.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("0.125", 0.125),
        ("-1,8", -1.8),
        ("1 234", 1234.0),
        ("1e3", 1000.0),
    ] {
        assert_eq!(read(number(-1e9, 1e9), typed(text)), Some(expected), "{text}");
    }
    for text in ["1.234", "1,234", "NaN", "inf", "1.2.3", "12 trucks", "--1", "1e999", "."] {
        assert_eq!(read(number(-1e9, 1e9), typed(text)), None, "{text}");
    }
}

#[test]
fn three_places_are_settled_by_the_rest_of_the_sheet() {
    let beside = |other: &str| {
        let style = Style::of(&[(vec![other], true)], false);
        number(0.0, 1e9)(Cell { value: &typed("1.234"), style }).ok()
    };
    assert_eq!([beside("2,5"), beside("2.5"), beside("25")], [Some(1234.0), Some(1.234), None]);
}

#[test]
fn a_column_settles_its_thousands_and_the_order_of_its_dates() {
    let first =
        |texts: &[&str]| Style::of(&[(texts.to_vec(), true)], false).read(texts[0], number(0.0, 1e9))?.ok();
    assert_eq!([first(&["1.234", "987", "1.230"]), first(&["1,234", "987", "1,230"])], [Some(1234.0); 2]);
    assert_eq!(
        [first(&["1.234", "98", "1.230"]), first(&["1.234", "987"]), first(&["1.230", "987", "1000"])],
        [None; 3]
    );
    assert_eq!(["1.234", "1.000"].map(|text| read(whole(0, 9999), typed(text))), [Some(1234), None]);

    let beside =
        |others: &[&str]| Style::of(&[(others.to_vec(), false)], false).read("03/04/2027", date)?.ok();
    let day = |text: &str| text.parse::<chrono::NaiveDate>().ok();
    assert_eq!([beside(&["14/03/2027"]), beside(&["3/14/2027"])], [day("2027-04-03"), day("2027-03-04")]);
    assert_eq!([beside(&["14/03/2027", "3/14/2027"]), beside(&["2027-03-14", "14.03.2027"])], [None; 2]);
}

#[test]
fn long_durations_midnight_and_times_just_under_the_hour() {
    assert_eq!(
        read(hours(0.0, 999.0), Value::Moment((255.0 + 10.0 / 60.0) / 24.0)),
        Some(255.0 + 10.0 / 60.0)
    );
    let days = [0.416_666_666_664, 0.010_416_6, 0.0, 1.0];
    assert_eq!(days.map(|days| read(time, Value::Moment(days))), [600, 15, 0, DAY].map(Some));
}

#[test]
fn months_may_be_named_and_a_minus_may_come_last() {
    for text in ["4 Mar 2027", "4. März 2027", "04-Mrz-27", "March 4, 2027", "4. MAERZ 2027 00:00"] {
        assert_eq!(read(date, typed(text)), "2027-03-04".parse().ok(), "{text}");
    }
    assert_eq!(
        ["4 Ma 2027", "März 2027", "2027 Mar 04", "31 Feb 2027"].map(|text| read(date, typed(text))),
        [None; 4]
    );
    assert_eq!(
        ["1,5-", "1:30-", "1,-", "-1-"].map(|text| read(hours(-9.0, 9.0), typed(text))),
        [Some(-1.5), Some(-1.5), None, None]
    );
}

#[test]
fn times_may_be_german_or_fractions_in_text() {
    for text in ["6 Uhr", "06:00 Uhr", "6.00 Uhr", "0,25", "0.250000"] {
        assert_eq!(read(time, typed(text)), Some(360), "{text}");
    }
}

#[test]
fn hours_may_be_durations() {
    assert_eq!(read(hours(0.0, 60.0), typed("38:30")), Some(38.5));
    assert_eq!(read(hours(-9.0, 9.0), typed("-0:30")), Some(-0.5));
    assert_eq!(read(hours(0.0, 60.0), Value::Moment(1.625)), Some(39.0));
    assert_eq!(read(hours(0.0, 60.0), Value::Moment(46508.0)), None);
}

#[test]
fn shares_are_fractions_or_percentages() {
    assert_eq!(["20 %", "0,2", "20"].map(|text| read(share, typed(text))), [Some(0.2), Some(0.2), None]);
}

#[test]
fn times_round_to_the_minute() {
    assert_eq!(read(time, Value::Moment(0.416666666664)), Some(600));
    assert_eq!(read(time, Value::Number(0.0104166)), Some(15));
    for (text, minutes) in
        [("6:00", 360), ("06.00", 360), ("24:00", 1440), ("2:00 PM", 840), ("12:30 am", 30)]
    {
        assert_eq!(read(time, typed(text)), Some(minutes), "{text}");
    }
    for value in [typed("0.25"), typed("25:00"), typed("6:60"), Value::Number(6.0), Value::Number(1.0)] {
        assert_eq!(read(time, value.clone()), None, "{value:?}");
    }
}

#[test]
fn a_date_may_have_its_weekday_spaces_and_a_time_in_words() {
    for text in
        ["Mo, 22.03.2027", "Mo. 22.3.27", "Montag, 22. März 2027", "22. 3. 2027", "Monday, March 22, 2027"]
    {
        assert_eq!(read(date, typed(text)), "2027-03-22".parse().ok(), "{text}");
    }
    for text in ["22.03.2027, 06:00", "Mo 22.03.2027 06:00 Uhr", "22 Mar 2027 6:00"] {
        assert_eq!(read(moment, typed(text)), "2027-03-22T06:00:00".parse().ok(), "{text}");
    }
    for text in ["Di, 22.03.2027 06:00", "22 Mar 2027 06:00 +00:00", "22 Mar 2027 06:00-05:00"] {
        assert_eq!(read(moment, typed(text)), None, "{text}");
    }
}

#[test]
fn dates_in_every_unambiguous_form() {
    let expected = "2027-03-14".parse().ok();
    for text in
        ["2027-03-14", "14.03.2027", "14.3.27", "14/03/2027", "3/14/2027", "2027-03-14 00:00:00", "46460"]
    {
        assert_eq!(read(date, typed(text)), expected, "{text}");
    }
    assert_eq!(read(date, Value::Moment(46460.0)), expected);
    let style = Style::of(&[], true);
    assert_eq!(date(Cell { value: &Value::Number(46460.0 - 1462.0), style }).ok(), expected);
    for text in ["03/04/2027", "2027-02-30", "14", "1.3."] {
        assert_eq!(read(date, typed(text)), None, "{text}");
    }
}

#[test]
fn a_numeric_id_is_its_digits() {
    assert_eq!(read(text, Value::Number(1001.0)).as_deref(), Some("1001"));
    assert_eq!(read(text, typed("0100")).as_deref(), Some("0100"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn whatever_is_accepted_is_in_range(value in prop_oneof![
        "[-+0-9.,:/% eTAPM\u{2212}ä]{1,12}".prop_map(Value::Text),
        any::<f64>().prop_map(Value::Number),
        any::<f64>().prop_map(Value::Moment),
    ]) {
        prop_assert!(read(number(0.0, 9.0), value.clone()).is_none_or(|n| (0.0..=9.0).contains(&n)));
        prop_assert!(read(hours(-9.0, 9.0), value.clone()).is_none_or(|n| n.abs() <= 9.0));
        prop_assert!(read(share, value.clone()).is_none_or(|n| (0.0..=1.0).contains(&n)));
        prop_assert!(read(time, value.clone()).is_none_or(|n| (0..=DAY).contains(&n)));
        prop_assert!(read(date, value).is_none_or(|d| d.to_string().starts_with("20")));
    }

    #[test]
    fn a_printed_number_reads_back(cents in -100_000_000..100_000_000i64) {
        let value = cents as f64 / 100.0;
        for text in [format!("{value:.2}"), format!("{value:.2}").replace('.', ",")] {
            prop_assert_eq!(read(number(-1e9, 1e9), typed(&text)), Some(value));
        }
    }
}
