### What assignment and tolls have to report.
