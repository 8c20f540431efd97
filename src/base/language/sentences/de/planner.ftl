### What planning and replanning have to report.
