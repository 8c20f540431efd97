### Absences, accounts and the papers that an office hands out.
