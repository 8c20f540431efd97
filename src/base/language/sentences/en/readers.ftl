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
