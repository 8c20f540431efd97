// The page's own words. What the program says arrives in the same language.

/** English, and then German. `{0}` is the first argument. */
const TEXTS = {
  start: ["Files", "Dateien"],
  plan: ["Plan", "Planen"],
  grid: ["Roster", "Dienstplan"],
  map: ["Map", "Karte"],
  sick: ["Sick note", "Krankmeldung"],
  papers: ["Hand over", "Übergabe"],
  otherLanguage: ["Deutsch", "English"],
  end: ["Quit", "Beenden"],
  ended: [
    "tollplan has ended. All your edits are saved, and you can close this tab.",
    "tollplan ist beendet. Alle Änderungen sind gespeichert, Sie können diesen Tab schließen.",
  ],
  unreachable: [
    "tollplan does not answer. Your edits are saved; start it again and open the same area.",
    "tollplan antwortet nicht. Ihre Änderungen sind gespeichert; starten Sie es neu und öffnen Sie dasselbe Gebiet.",
  ],
  tooLarge: [
    "{0} is larger than 100 MB. Copy the tables that are needed into a new file.",
    "{0} ist größer als 100 MB. Kopieren Sie die nötigen Tabellen in eine neue Datei.",
  ],
  close: ["Close", "Schließen"],
  month: ["Month", "Monat"],
  draft: ["draft", "Entwurf"],
  published: ["published", "veröffentlicht"],
  closed: ["closed", "abgeschlossen"],
  question: ["⚠ This has not been taken in yet", "⚠ Das wurde noch nicht übernommen"],
  agree: ["Take it all the same", "Trotzdem übernehmen"],
  decline: ["Leave things as they are", "Alles lassen, wie es ist"],
  notTaken: [
    "⚠ A file has faults. Until they are mended, you see the month as it was.",
    "⚠ Eine Datei hat Fehler. Bis sie behoben sind, sehen Sie den Monat, wie er war.",
  ],
  seeErrors: ["Show the faults", "Fehler zeigen"],
  keepsRules: ["✓ Keeps all rules", "✓ Hält alle Regeln ein"],
  breachCount: ["⚠ Breaches: {0}", "⚠ Verstöße: {0}"],
  objective: ["Objective", "Zielwert"],
  objectiveHelp: [
    "The trucks that the controls meet, less penalties for rotations and denied wishes.",
    "Die Lkw, die die Kontrollen antreffen, abzüglich der Abzüge für Wechsel und verwehrte Wünsche.",
  ],

  welcome: ["Plan next month’s duties", "Den nächsten Monat planen"],
  welcomeHelp: [
    "An area is an Excel workbook with your inspectors, their absences and the traffic. Drop it on this page, with any files from HR.",
    "Ein Gebiet ist eine Excel-Arbeitsmappe mit Ihren Kontrolleuren, deren Abwesenheiten und dem Verkehr. Ziehen Sie sie auf diese Seite, auch zusammen mit Dateien der Personalstelle.",
  ],
  openArea: ["Open an area…", "Gebiet öffnen …"],
  template: ["Begin from the template", "Mit der Vorlage beginnen"],
  earlier: ["Go on with", "Weiterarbeiten an"],
  areaIs: [
    "The area is read from this file. Change it in Excel and save, and this page follows.",
    "Das Gebiet wird aus dieser Datei gelesen. Ändern und speichern Sie sie in Excel, dann folgt diese Seite.",
  ],
  areaIsKept: [
    "The area’s workbook is no longer there, and the office holds all that it had.",
    "Die Arbeitsmappe des Gebiets ist nicht mehr da; die Dienststelle enthält alles, was in ihr stand.",
  ],
  taken: ["What was last taken in", "Zuletzt übernommen"],
  showInExcel: ["Open in Excel", "In Excel öffnen"],
  areaSummary: ["{0} to {1}, inspectors: {2}, sections: {3}", "{0} bis {1}, Kontrolleure: {2}, Abschnitte: {3}"],
  goPlan: ["Next: plan the month", "Weiter: den Monat planen"],
  goGrid: ["Next: look at the roster", "Weiter: den Dienstplan ansehen"],
  errors: ["⚠ These must be mended first", "⚠ Das muss zuerst behoben werden"],
  warnings: ["Worth a look", "Bitte ansehen"],
  notes: ["How your files were understood", "So wurden Ihre Dateien verstanden"],
  file: ["File", "Datei"],
  sheet: ["Sheet", "Blatt"],
  cell: ["Cell", "Zelle"],
  cause: ["What", "Was"],
  remedy: ["What to do", "Was zu tun ist"],
  more: ["More files", "Weitere Dateien"],
  moreHelp: [
    "Each list of absences, times or bookings counts besides the area’s own, in every month, until you remove it.",
    "Jede Liste von Abwesenheiten, Zeiten oder Buchungen zählt neben denen des Gebiets, in jedem Monat, bis Sie die Datei entfernen.",
  ],
  addAbsences: ["Add HR’s absences…", "Abwesenheiten der Personalstelle …"],
  addTimes: ["Add clock times…", "Zeiten der Zeiterfassung …"],
  addBookings: ["Add bookings…", "Buchungen …"],
  addRoster: ["Open a roster…", "Dienstplan öffnen …"],
  addTargets: ["Add targets…", "Vorgaben hinzufügen …"],
  addNetwork: ["Add a road network…", "Straßennetz hinzufügen …"],
  remove: ["Remove", "Entfernen"],
  another: ["Another area", "Anderes Gebiet"],

  planHeading: ["Plan the month", "Den Monat planen"],
  planHelp: [
    "Planning stops by itself once no roster can be more than 0.1 % better. You can stop sooner and keep the best so far.",
    "Die Planung endet von selbst, sobald kein Plan um mehr als 0,1 % besser sein kann. Sie können früher anhalten und den bisher besten behalten.",
  ],
  seconds: ["At most so many seconds", "Höchstens so viele Sekunden"],
  relax: [
    "If no roster keeps all rules, bend the planning rules (never those of law)",
    "Falls kein Plan alle Regeln einhält, Planungsregeln lockern (nie die gesetzlichen)",
  ],
  planNow: ["Plan", "Planen"],
  planAnew: ["Plan everything anew", "Alles neu planen"],
  planRest: ["Plan all but the pins", "Alles außer Festgehaltenem planen"],
  stop: ["Stop and keep the best", "Anhalten und den besten behalten"],
  searching: ["Searching…", "Suche läuft …"],
  gap: ["The best possible is at most this much better", "Der bestmögliche ist höchstens so viel besser"],
  elapsed: ["Seconds", "Sekunden"],
  none: ["none yet", "noch keiner"],
  noRosterInTime: [
    "No legal roster was found in the time, though one may exist. Allow more seconds, or let the planning rules bend.",
    "In dieser Zeit wurde kein zulässiger Plan gefunden, obwohl es einen geben kann. Geben Sie mehr Sekunden, oder lassen Sie Planungsregeln lockern.",
  ],
  aim: ["What the roster aims at", "Worauf der Plan zielt"],
  aimHelp: [
    "By itself it meets as many trucks as it can. With targets it follows a game’s advice, and with a road network it is set against drivers who learn its pattern.",
    "Von sich aus trifft er möglichst viele Lkw an. Mit Vorgaben folgt er dem Rat eines Spiels, und mit einem Straßennetz richtet er sich gegen Fahrer, die sein Muster lernen.",
  ],

  undo: ["↶ Undo", "↶ Rückgängig"],
  redo: ["↷ Redo", "↷ Wiederholen"],
  free: ["free", "frei"],
  duty: ["Duty", "Dienst"],
  withPartner: ["Partner too", "Partner auch"],
  pin: ["◆ Pin", "◆ Festhalten"],
  pinned: ["pinned", "festgehalten"],
  fixed: ["fixed in the area", "im Gebiet fest"],
  breach: ["breach", "Verstoß"],
  absent: ["absent", "abwesend"],
  outOfService: ["not in service", "nicht im Dienst"],
  team: ["Team", "Team"],
  inspector: ["Inspector", "Kontrolleur"],
  account: ["Account", "Konto"],
  accountLimits: [
    "At the end of the period; allowed from {0} to {1} h",
    "Am Ende des Zeitraums; erlaubt von {0} bis {1} h",
  ],
  tours: ["Tours", "Touren"],
  wanted: ["wanted: {0} to {1}", "verlangt: {0} bis {1}"],
  keys: [
    "Arrows move, with Shift they select. Type a duty and press Enter. Delete frees, Space pins, Ctrl+Z undoes.",
    "Pfeile bewegen, mit Umschalt markieren sie. Dienst tippen und Eingabe drücken. Entf macht frei, Leertaste hält fest, Strg+Z nimmt zurück.",
  ],
  marks: [
    "! breach   ◆ pinned   underlined: fixed   ★ joint action   struck out: absent",
    "! Verstoß   ◆ festgehalten   unterstrichen: fest   ★ gemeinsame Aktion   durchgestrichen: abwesend",
  ],
  jointAction: ["joint action", "gemeinsame Aktion"],
  events: ["In this month", "In diesem Monat"],
  breaches: ["Breaches", "Verstöße"],
  noBreach: ["The roster keeps all your rules.", "Der Dienstplan hält alle Ihre Regeln ein."],
  statute: ["Where it falls short of the Arbeitszeitgesetz", "Wo er hinter dem Arbeitszeitgesetz zurückbleibt"],
  noTour: ["No tour.", "Keine Tour."],
  reportSick: ["Report sick…", "Krank melden …"],

  dayMap: ["The tours of one day", "Die Touren eines Tages"],
  monthMap: ["Hours of control in the month", "Kontrollstunden im Monat"],
  date: ["Date", "Datum"],
  section: ["Section", "Abschnitt"],
  stretch: ["Stretch", "Verlauf"],
  hours: ["Hours", "Stunden"],
  depot: ["■ depot", "■ Standort"],
  schematic: [
    "This is a sketch. For a true map, give each junction a row on the sheet Junctions.",
    "Das ist eine Skizze. Für eine echte Karte geben Sie jedem Knotenpunkt eine Zeile im Blatt Knotenpunkte.",
  ],

  sickHeading: ["Enter a sick note", "Krankmeldung eintragen"],
  from: ["From", "Von"],
  to: ["To", "Bis"],
  noEnd: ["no end yet", "Ende offen"],
  noEndHelp: ["Leave To empty if the end is not yet known.", "Lassen Sie Bis leer, wenn das Ende noch offen ist."],
  enter: ["Enter", "Eintragen"],
  keptIn: [
    "A sick note counts in every month that it touches, and is kept in {0}.",
    "Eine Krankmeldung zählt in jedem Monat, den sie berührt, und steht in {0}.",
  ],
  takeBack: ["Take back", "Zurücknehmen"],
  gaps: ["Duties to cover", "Offene Dienste"],
  noGaps: ["No duty needs cover.", "Kein Dienst ist offen."],
  waysFor: ["Ways out for {0}", "Auswege für {0}"],
  way: ["Way out", "Ausweg"],
  changes: ["What changes", "Was sich ändert"],
  cost: ["Objective", "Zielwert"],
  rules: ["Rules", "Regeln"],
  choose: ["Choose", "Wählen"],
  chooseAnyway: ["Choose anyway", "Trotzdem wählen"],
  alone: ["{0} tours alone", "{0} fährt allein"],
  nothingElse: ["nothing else", "sonst nichts"],
  standIn: ["{0} stands in", "{0} springt ein"],
  near: ["from {0}, within reach; their account ends at {1} h", "aus {0}, in Reichweite; Konto am Ende {1} h"],
  far: ["from {0}, further away; their account ends at {1} h", "aus {0}, weiter entfernt; Konto am Ende {1} h"],
  dropped: ["The duty is dropped", "Der Dienst entfällt"],
  partnerFree: ["{0} has the day off; their account ends at {1} h", "{0} hat frei; Konto am Ende {1} h"],
  partnerOffice: ["{0} works {1}", "{0} arbeitet {1}"],
  legal: ["✓ kept", "✓ eingehalten"],
  barred: ["Those who cannot stand in ({0})", "Wer nicht einspringen kann ({0})"],
  replanHeading: ["Or mend the whole month", "Oder den ganzen Monat ausbessern"],
  replanHelp: [
    "This covers all open duties with as few changes as possible. You see them before you take them.",
    "Das deckt alle offenen Dienste mit möglichst wenigen Änderungen. Sie sehen sie, bevor Sie sie übernehmen.",
  ],
  replanFrom: ["First date that may change", "Erster Tag, der sich ändern darf"],
  replan: ["Find the fewest changes", "Wenigste Änderungen suchen"],
  before: ["Before", "Vorher"],
  after: ["After", "Nachher"],
  proposalCost: ["The objective changes by {0}.", "Der Zielwert ändert sich um {0}."],
  take: ["Take these changes", "Änderungen übernehmen"],

  papersHelp: [
    "Each paper is made from the roster as it stands now, and goes to your browser’s downloads.",
    "Jede Unterlage entsteht aus dem Dienstplan, wie er jetzt ist, und landet in den Downloads Ihres Browsers.",
  ],
  papersBreaches: [
    "⚠ The roster still has breaches: {0}. They are marked red in its workbook.",
    "⚠ Der Dienstplan hat noch Verstöße: {0}. Sie sind in seiner Arbeitsmappe rot markiert.",
  ],
  roster: ["Roster", "Dienstplan"],
  rosterHelp: [
    "For you: the grid, every tour, the accounts and the charts.",
    "Für Sie: der Plan, jede Tour, die Konten und die Diagramme.",
  ],
  wall: ["For the wall", "Aushang"],
  wallHelp: [
    "The grid alone, with no balance, reason or place, and a line for the works council.",
    "Nur der Plan, ohne Konten, Gründe und Orte, mit einer Zeile für den Personalrat.",
  ],
  teams: ["For the teams", "Für die Teams"],
  teamsHelp: [
    "A workbook for each team, with its own duties and tours.",
    "Eine Arbeitsmappe je Team, mit seinen eigenen Diensten und Touren.",
  ],
  statements: ["Statements", "Arbeitszeitnachweise"],
  statementsHelp: [
    "A page of working time for each inspector, for HR.",
    "Eine Seite Arbeitszeit je Kontrolleur, für die Personalstelle.",
  ],
  payroll: ["Payroll file", "Lohndatei"],
  payrollHelp: ["Each inspector’s totals and supplements, as CSV.", "Summen und Zuschläge je Kontrolleur, als CSV."],
  calendars: ["Calendars", "Kalender"],
  calendarsHelp: [
    "A calendar file for each inspector’s phone or Outlook.",
    "Eine Kalenderdatei je Kontrolleur, für Telefon oder Outlook.",
  ],
  withPlaces: [
    "Put the places of control into the calendars. They are confidential.",
    "Die Kontrollorte in die Kalender schreiben. Sie sind vertraulich.",
  ],
  year: ["The year", "Jahresübersicht"],
  yearHelp: [
    "Balances, leave, sickness, nights and supplements, month by month.",
    "Konten, Urlaub, Krankheit, Nächte und Zuschläge, Monat für Monat.",
  ],
  whomToTell: ["Whom to tell", "Wer Bescheid wissen muss"],
  nobodyToTell: ["No duty has changed.", "Kein Dienst hat sich geändert."],
  changedSinceVersion: ["These have changed since version {0}.", "Das hat sich seit Fassung {0} geändert."],
  changedSincePlanned: [
    "These have changed since the roster was planned or opened.",
    "Das hat sich geändert, seit der Plan erstellt oder geöffnet wurde.",
  ],
  publish: ["Publish as version {0}", "Als Fassung {0} veröffentlichen"],
  closing: ["The end of the month", "Monatsabschluss"],
  closeHelp: [
    "Closing hands the figures over to payroll. They then stay as they are, and a later change is a correction in the next payroll file.",
    "Der Abschluss übergibt die Zahlen an die Abrechnung. Sie bleiben dann, wie sie sind, und eine spätere Änderung ist eine Korrektur in der nächsten Lohndatei.",
  ],
  isClosed: [
    "This month is closed. Its statements and payroll file stay as they were, and a change is a correction in the next payroll file.",
    "Dieser Monat ist abgeschlossen. Nachweise und Lohndatei bleiben, wie sie waren, und eine Änderung ist eine Korrektur in der nächsten Lohndatei.",
  ],
  closeMonth: ["Close the month…", "Monat abschließen …"],
  closeQuestion: ["Close {0}? That cannot be undone.", "{0} abschließen? Das lässt sich nicht zurücknehmen."],
  goOn: ["Go on to {0}", "Weiter zu {0}"],
  nextArea: ["Next month’s area", "Gebiet für den nächsten Monat"],
  nextAreaHelp: [
    "This area, with the accounts, the last duties and the sick notes carried over.",
    "Dieses Gebiet, mit übertragenen Konten, letzten Diensten und Krankmeldungen.",
  ],
  savedIn: ["Every edit is saved at once, in {0}.", "Jede Änderung wird sofort gespeichert, in {0}."],
};

/** @typedef {keyof typeof TEXTS} Key */

const chosen = sessionStorage.getItem("language") ?? navigator.language;
export const language = chosen.startsWith("de") ? "de" : "en";

const LOCALE = language === "de" ? "de-DE" : "en-GB";
const WHOLE = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const CHANGE = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0, signDisplay: "exceptZero" });
const BALANCE = new Intl.NumberFormat(LOCALE, {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
  signDisplay: "exceptZero",
});
const PERCENT = new Intl.NumberFormat(LOCALE, { style: "percent", minimumFractionDigits: 2 });
const DATE = new Intl.DateTimeFormat(LOCALE, { weekday: "short", day: "numeric", month: "long", timeZone: "UTC" });
const WEEKDAY = new Intl.DateTimeFormat(LOCALE, { weekday: "short", timeZone: "UTC" });

/** @type {(key: Key, ...values: (string | number)[]) => string} */
export const say = (key, ...values) =>
  TEXTS[key][language === "de" ? 1 : 0].replace(/\{(\d)\}/g, (_, at) => String(values[Number(at)]));

export const whole = WHOLE.format;
export const change = CHANGE.format;
export const balance = BALANCE.format;
/** Rounded up, since it is a promise. @type {(gap: number) => string} */
export const percent = (gap) => PERCENT.format(Math.ceil(gap * 1e4) / 1e4);
/** @type {(date: string) => string} */
export const dateText = (date) => DATE.format(new Date(date));
/** @type {(date: string) => string} */
export const weekday = (date) => WEEKDAY.format(new Date(date)).slice(0, 2);
/** @type {(inspector: {id: string, name: string | null}) => string} */
export const person = ({ id, name }) => (name ? `${name} (${id})` : id);

export function switchLanguage() {
  sessionStorage.setItem("language", language === "de" ? "en" : "de");
  location.reload();
}
