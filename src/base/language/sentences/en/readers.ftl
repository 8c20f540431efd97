### What the readers of users' files say.

## Limits

too-many-depots = with a driving speed, { $depots } depots are too many: { $days } days × { $legs } legs of all windows × { $sections } sections × { $depots } depots are more than { $millions } million
too-many-depots-remedy = use at most { $most } depots, split the area, plan a shorter period, or use longer legs
too-many-cells = there are more than { $most } filled cells
too-much-text = the cells hold more than { $most } MB of text
too-large-unpacked = unpacked, with its part { $part }, the file is larger than { $most } MB
too-large-cell = a single cell or entry of the file is larger than { $most } MB
too-deep = the file's XML is nested too deeply; at most { $most } levels are read
too-many-sheets = there are more than { $most } sheets
too-many-ranges = there are more than { $most } merged or named ranges
too-many-formats = the file has too many cell formats

## Counts

counts-differ = { $name } has another count for { $date }, { $hour }:00 in { $file }
counts-differ-remedy = give only the file that is right. If each has one direction, add them up in one file
counts-twice =
    { $files ->
        [one] { $copy } repeats hours of { $original } with the same values. Each hour counts once.
       *[other] { $files } files repeat hours of others with the same values, as { $copy } does of { $original }. Each hour counts once.
    }
raw-unknown-group = it is not clear whether the group "{ $group }" of this raw file counts trucks
raw-unknown-group-remedy = if it does, call it SV

## Rosters by duty

by-duty-layout =
    { $blocks ->
        [one] this is read as duties by dates with people in the cells, from { $first } to { $last }
       *[other] this is read as duties by dates with people in the cells, from { $first } to { $last }, in { $blocks } blocks
    }
by-duty-unknown-label = people stand under "{ $label }", which is not clearly one window or one kind of absence
by-duty-no-label = there are people here, but no duty
by-duty-loose-label = "{ $label }" is read as { $duty }
by-duty-label-remedy = write one of the windows { $windows }, a kind of absence, or Remark if the names should not count
by-duty-no-date = there are people here, but it is not clear for which date
by-duty-no-date-remedy = write the date with its day, month and year, or Remark if the names should not count
by-duty-passed-over = these are taken for headings or remarks, and not for duties: { $labels }
by-duty-passed-over-remedy = if one is a duty, write its name from the Windows sheet

## Files beside the area

typed-shares-unused-remedy = leave out --targets to use them
    .page = remove the targets on the tab Plan to use them
too-many-bands-remedy = join bands with like traffic, or lower --traffic-share
    .page = join bands with like traffic
gantry-times-differ-remedy = the roster goes by the UTC times; change both, or draw the schedule with that --time-zone
    .page = the roster goes by the UTC times; change both, or ask for a schedule in the area's time zone
