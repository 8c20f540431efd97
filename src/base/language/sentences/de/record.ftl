
## An office's file

office-damaged = das ist keine Dienststelle von tollplan, oder sie ist beschädigt; es wurde nichts hineingeschrieben
office-damaged-remedy = arbeiten Sie mit einer Sicherung weiter, oder mit der letzten Kopie im Ordner daneben, dessen Name auf -copies endet
office-of-later-format = ein neueres tollplan hat diese Dienststelle im Format { $format } geschrieben; dieses liest bis Format { $known }
office-busy = ein anderes Programm ändert die Dienststelle seit Minuten, deshalb wurde das nicht ausgeführt
office-busy-remedy = warten Sie, bis es fertig ist, und versuchen Sie es noch einmal
office-failed = die Dienststelle lässt sich nicht lesen oder schreiben ({ $error }) und ist wie zuvor
office-failed-remedy = schaffen Sie Platz auf dem Datenträger, und prüfen Sie, ob Sie in die Datei und ihren Ordner schreiben dürfen
office-overtaken = ein anderes Programm hat die Dienststelle inzwischen geändert; seine Änderung bleibt, und diese wurde nicht ausgeführt
office-overtaken-remedy = sehen Sie sich den Monat an, und versuchen Sie es noch einmal
office-ending = das ist nicht der Name einer Dienststelle, die zuerst stehen muss
no-office = dafür ist genau eine Dienststelle nötig, und keine andere Datei an ihrer Stelle
no-office-remedy = nennen Sie eine Datei, die auf .tollplan endet; tollplan import legt sie aus einem Gebiet an
office-needs-month = eine Dienststelle hat viele Monate, und keiner ist genannt
office-needs-month-remedy = nennen Sie einen, etwa so: --month { $latest }
office-with-roster = eine Dienststelle enthält ihre Dienstpläne selbst
office-with-roster-remedy = übernehmen Sie diesen mit tollplan import, und nennen Sie seinen Monat mit --month
roster-not-named = nach dem Gebiet ist kein Dienstplan genannt
roster-not-named-remedy = nennen Sie zuerst das Gebiet und dann seinen Dienstplan

## Months

office-lacks-month = die Dienststelle kennt { $month } nicht; sie reicht vom { $dates }
office-lacks-month-remedy = nennen Sie einen ihrer Monate, oder importieren Sie ein Gebiet für diesen
office-no-roster = für { $month } gibt es noch keinen Dienstplan
office-no-roster-remedy = planen Sie ihn, oder importieren Sie einen
    .page = planen Sie ihn, oder öffnen Sie im Reiter Dateien einen Dienstplan
office-unplanned = für { $month } gibt es keinen Dienstplan, deshalb gilt dort bei allen das Soll als erfüllt
office-unplanned-remedy = planen Sie diesen Monat oder importieren Sie seinen Dienstplan, dann folgen alle späteren Konten
    .page = planen Sie diesen Monat oder öffnen Sie seinen Dienstplan; alle späteren Konten folgen
office-strangers = die Abwesenheiten, Zeiten oder Buchungen von { $names } bleiben außen vor, weil das Gebiet des Monats niemanden dieses Namens hat
office-strangers-remedy = falls sie zählen sollen, tragen Sie die Person im Blatt Kontrolleure ein oder korrigieren Sie den Namen
office-history-lacks = der Vormonat endet mit Diensten in { $names }, die das Gebiet dieses Monats nicht kennt; aus ihnen folgt keine Ruhezeit und kein Zuschlag
office-history-lacks-remedy = behalten Sie diese Schichten einen weiteren Monat, mit ja unter Nur fest
office-file-differs = diese Datei weicht vom Stand der Dienststelle ab, und die Dienststelle zählt
office-file-differs-remedy = importieren Sie sie noch einmal, oder speichern Sie sie, während die Seite offen ist
office-plan-drops = { $month } ist veröffentlicht oder hat festgehaltene Zellen, und ein neuer Plan würde alles ersetzen
office-plan-drops-remedy = verwenden Sie tollplan replan, oder ergänzen Sie --anew
nothing-to-undo = einen solchen Schritt gibt es nicht
nothing-to-undo-remedy = der erste Import lässt sich nicht zurücknehmen, und ein zurückgenommener Schritt entfällt mit der nächsten Änderung
undone = Der letzte Schritt, in { $month }, ist zurückgenommen.
redone = Der Schritt in { $month } ist wiederholt.

## Imports

office-lacks-area = die Dienststelle hat kein Gebiet
office-lacks-area-remedy = importieren Sie zuerst die Arbeitsmappe eines Gebiets, oder zusammen mit den anderen Dateien
office-lacks-file = die Dienststelle hat keine Datei { $name }
office-lacks-file-remedy = sie hat { $names }
office-keeps-no-folder = eine Dienststelle nimmt ein Netz oder Vorgaben nur als eine Datei auf
office-keeps-no-folder-remedy = fassen Sie die Tabellen in einer Arbeitsmappe zusammen
import-needs-accept = es wurde nichts importiert; { $remedy }. tollplan import mit --accept übernimmt die Dateien, wie sie sind
import-other-area = das ist das Gebiet „{ $name }“, und die Dienststelle gehört zu „{ $own }“
import-other-area-remedy = ein anderes Gebiet braucht eine eigene Dienststelle, wenn dieses nicht nur umbenannt wurde
import-other-start = { $inspector } beginnt hier mit { $after } h und in der Dienststelle mit { $before } h, worauf alle späteren Konten beruhen
import-other-start-remedy = wenn der frühere Wert nicht falsch war, behalten Sie ihn und tragen den Unterschied im Blatt Buchungen ein
import-start-ignored = Konto Anfang von { $inspector } ist hier { $typed } h, aber { $month } endet mit { $end } h, und das zählt
import-start-ignored-remedy = wenn sich das Konto ändern soll, tragen Sie den Unterschied im Blatt Buchungen ein
import-drops-duties = das Gebiet hat { $names } nicht mehr, deshalb verlöre der Dienstplan für { $month } so viele Dienste oder Touren: { $count }
import-drops-duties-remedy = um sie zu behalten, tragen Sie den Namen wieder ein; wer geht, bekommt ein Datum unter Austritt
import-drops-month = kein Zeitraum begänne mehr dort, wo { $month } beginnt, deshalb entfiele sein Dienstplan
import-drops-month-remedy = um ihn zu behalten, korrigieren Sie den ersten und den letzten Tag
import-other-months = diese Datei umfasst andere Monate als zuvor { $name }, deshalb bleiben deren Zeilen: { $months }
import-other-months-remedy = falls sie entfallen sollen, importieren Sie mit --remove { $name }
    .page = falls sie entfallen sollen, entfernen Sie { $name } im Reiter Dateien
import-draft-unfit = dieser Entwurf passt nicht mehr zu seinem Gebiet und wird nicht übernommen: { $fault }
import-draft-unfit-remedy = die Datei ist unverändert; berichtigen Sie sie oder das Gebiet, und öffnen Sie sie dann als Dienstplan
import-file = { $file } ({ $role }) gilt ab { $month }.
import-counts = { $file } ({ $role }, { $month }): { $added } neu, { $changed } geändert, { $removed } entfernt.
import-added = { $sheet }, neu: { $row }
import-removed = { $sheet }, entfernt: { $row }
import-changed = { $sheet }, { $row }: { $cells }
import-more = … und { $count } weitere
export-replaces = diese Datei ist nicht so, wie ein Export sie hinterlassen hat, und es wurde nichts geschrieben
export-replaces-remedy = wählen Sie einen anderen Ordner, oder löschen Sie die Datei zuerst
desk-copy-edited = diese Kopie wurde bearbeitet, und der Datei, die eben kam, fehlen diese Änderungen
desk-copy-edited-remedy = wenn Sie die neue Datei übernehmen, bleibt die bearbeitete Kopie unter einem nummerierten Namen erhalten
desk-office-dropped = eine Dienststelle lässt sich hier nicht ablegen, weil die Seite mit einer Kopie arbeiten würde
desk-office-dropped-remedy = öffnen Sie sie per Doppelklick, oder ziehen Sie sie auf das Programm

## Publishing and closing

published-first = { $month } ist als Fassung 1 veröffentlicht. Alle brauchen den ganzen Dienstplan.
published = { $month } ist als Fassung { $version } veröffentlicht. Zu benachrichtigen: { $count }.
published-unchanged = { $month } ist seit Fassung { $version } unverändert, deshalb gibt es keine neue.
notice-duty = { $date }: { $after }, vorher { $before }
notice-dropped = { $date }: kein Dienst, vorher { $before }
notice-crew = { $date }: { $duty }, jetzt mit { $crew }
notice-alone = { $date }: { $duty }, jetzt allein
notice-route = { $date }: { $duty }, auf einer anderen Route
closed-month = { $month } ist abgeschlossen. Der Stand davor liegt in { $copy }.
correction-line = Korrektur zu { $month } für { $inspector }: { $figures }.
office-closed-already = { $month } ist schon abgeschlossen
office-closed-already-remedy = tollplan accounts schreibt seine Lohndatei noch einmal, und die des nächsten Monats nennt jede Korrektur
    .page = laden Sie seine Lohndatei noch einmal herunter; die des nächsten Monats nennt jede Korrektur
office-closed-changed = { $month } hat sich seit dem Abschluss am { $closed } geändert; dies sind die damals übergebenen Zahlen
office-closed-changed-remedy = die Lohndatei des nächsten offenen Monats nennt die Korrekturen, und die Jahresübersicht hat die heutigen Zahlen
year-title = Arbeitszeit { $year }: { $of }
year-remark = Heutiger Stand der Monate, mit allen Korrekturen. Konten und Zuschläge sind Stunden. Der Resturlaub gilt jeweils am Ende.

## Files that speak of the same

office-booking-replaced = die Buchung von { $inspector } am { $date } zählt nicht, weil { $name } eine neuere mit demselben Grund enthält
office-booking-replaced-remedy = wenn beide zählen sollen, geben Sie jeder einen eigenen Grund
import-sheet-replaced = die Änderungen im Blatt { $sheet } zählen nicht, weil { $name } an seiner Stelle steht
import-sheet-replaced-remedy = nehmen Sie sie in { $name } vor, oder entfernen Sie diese Datei aus der Dienststelle
import-read-as-absences = diese Datei sagt nicht, was sie ist, deshalb wurde sie als Liste von Abwesenheiten gelesen
import-read-as-absences-remedy = wenn sie etwas anderes ist, nehmen Sie Zeiten, Buchungen oder Dienstplan in ihren Namen auf
import-list-unsure = diese Datei verrät ihren Monat nicht und würde so viele Zeilen aus { $months } entfernen: { $count }
import-list-unsure-remedy = nennen Sie ihren Monat mit --month
    .page = zeigen Sie ihren Monat an, und fügen Sie die Datei dann erneut hinzu
import-rows-before = so viele Zeilen liegen vor dem ersten Monat der Dienststelle und zählen in keinem Konto: { $count }
import-rows-before-remedy = wenn sie zählen sollen, korrigieren Sie ihre Daten
undo-takes-roster = dann hätte { $month } keinen Dienstplan mehr, obwohl er veröffentlicht oder abgeschlossen ist; es wurde nichts zurückgenommen
undo-takes-roster-remedy = ändern Sie stattdessen den Dienstplan; Veröffentlichung und Abschluss lassen sich nicht zurücknehmen

## The tables on the page

import-overrules-page = so viele Änderungen an { $sheet }, die auf der Seite gemacht wurden, hat diese Datei seither überschrieben: { $count }
import-overrules-entry = { $sheet }: Die Zeile von { $inspector } für den { $date }, die auf der Seite geändert wurde, hat sich seither in ihrer Datei geändert, die nun gilt
import-overrules-page-remedy = falls der Wert der Seite richtig war, tragen Sie ihn dort erneut ein
editor-setting-locked = Die Einstellungen und ihre Namen stehen fest. Leeren Sie einen Wert, um seine Regel abzuschalten.
editor-period-locked = Das sind die Daten des angezeigten Monats. Jeder Monat folgt auf den vorigen.
editor-carried = Das folgt aus dem Vormonat. Um ein Konto zu ändern, tragen Sie eine Buchung ein.
editor-beyond-table = Das reicht über die Tabelle hinaus; es wurde nichts eingetragen. Beginnen Sie in einer anderen Zelle, oder kopieren Sie die Überschriften mit.
editor-stranger = unter den Kontrolleuren heißt niemand „{ $name }“
editor-stranger-remedy = schreiben Sie die Kennung, oder ergänzen Sie die Person in der Tabelle Kontrolleure
editor-id-has-account = { $id } hat ein Konto aus dem Vormonat, das eine andere Kennung nicht bekäme
editor-id-has-account-remedy = behalten Sie die Kennung; wer neu kommt, erhält eine neue Zeile, und wer geht, ein Datum unter Austritt
paste-too-long = Höchstens { $most } Zeilen lassen sich auf einmal einfügen.
paste-open-quote = Zeile { $row } des Eingefügten öffnet ein Anführungszeichen und schließt es nicht. Entfernen Sie es, und fügen Sie erneut ein.

## The desk

desk-no-duty-remedy = tippen Sie einen von { $names }, oder nichts für einen freien Tag; eine Abwesenheit tragen Sie mit den Schaltflächen unter dem Plan ein
desk-paste-beyond-grid = Das reicht über den Plan hinaus; es wurde nichts eingetragen.
desk-cell-lacks-duty = Diese Zelle hat keinen Dienst.
desk-no-such-route = Keine Route dieses Teams kann diese Etappe auf { $section } haben.
desk-no-such-swap = diese Dienste lassen sich nicht tauschen
desk-row-not-shown = Das ist gespeichert. Eine Zeile, deren Daten in einem anderen Monat liegen, steht in jenem Monat, und eine wiederholte Zeile zählt einmal.
desk-unsaved-first = So viele Änderungen an den Tabellen gelten noch nicht: { $count }. Berichtigen oder verwerfen Sie sie zuerst im Reiter Tabellen.
desk-closed-month-changed = Das ist gespeichert. Dieser Monat ist abgeschlossen; der nächste offene Monat erhält den Unterschied als Korrektur.
desk-terms-out-of-range = Maut und Bußgeld müssen zwischen 0 und einer Million Euro liegen, die Kontrollquote zwischen 0 und 100 %.

## Scoring

score-first-result = Die Dienstpläne bringen { $added } am Tag. Es folgt die Suche nach dem Ideal; Strg+C beendet sie.

## Trucks a day

section-lacks-traffic = der Abschnitt { $section } hat keinen Verkehr
section-lacks-traffic-remedy = tragen Sie seine Lkw am Tag ein, oder geben Sie ihm im Blatt Verkehr eine Zeile für jeden Tag von Mo bis So
traffic-rows-count = das wird nicht verwendet, denn { $section } hat Zeilen im Blatt Verkehr, mit { $trucks } Lkw am Tag
traffic-rows-count-remedy = entfernen Sie jene Zeilen, oder leeren Sie diese Zelle
counts-need-stations = tragen Sie die Nummern der Zählstellen jedes Abschnitts im Blatt Abschnitte ein, wie sie in der Jahresdatei unter DZ_Nr stehen
counts-yearly-written = { $file } ist geschrieben. Kopieren Sie die Zahlen des Blatts Lkw am Tag in diese Spalte des Blatts Abschnitte.
counts-no-station-known = die Datei enthält keine der Zählstellen der Abschnitte

## Head office's month

too-few-gantries-remedy = fügen Sie Brücken hinzu, oder senken Sie --active
    .page = fügen Sie Kontrollbrücken hinzu, oder lassen Sie weniger eingeschaltet sein
no-briefing = das ist keine Planungsvorgabe mit einer Zeile von Werten
briefing-remedy = nehmen Sie die Datei für Ihr Gebiet aus dem Ordner briefings der Zentrale
briefing-of-other-area = diese Planungsvorgabe gilt für { $meant } und nicht für { $own }
briefing-lacks-links = kein Abschnitt hat seine Strecken, daher gilt die Planungsvorgabe noch nicht, und Dienstpläne folgen dem Verkehr
briefing-lacks-links-remedy = füllen Sie diese Spalte der Abschnitte aus; der Reiter Planen der Seite schlägt die Strecken vor
country-other-period = dieses Gebiet gilt für { $own }, der Lauf aber für { $wanted }
country-other-period-remedy = nehmen Sie nur Gebiete eines Zeitraums
country-bound = Auch mit einer anderen Schaltung der Kontrollbrücken übersteigen die Einnahmen { $euros } Euro am Tag nicht.
country-written = Die Strategie der Kontrollbrücken, ihr Schaltplan und eine Planungsvorgabe für jedes Gebiet liegen in { $folder }.
country-folder-has-others = dieser Ordner enthält Dienstpläne von Gebieten, die jetzt nicht genannt sind: { $names }
country-folder-has-others-remedy = nennen Sie auch diese oder wählen Sie einen anderen Ordner, denn sie passten nicht zum neuen Schaltplan
country-unknown-file = das ist weder ein Straßennetz noch eine Liste von Kontrollbrücken, ein Gebiet oder eine Dienststelle
country-unknown-file-remedy = eine Liste von Kontrollbrücken braucht eine Spalte Strecke
counts-yearly-lacks = Die Jahresdatei hat keinen Wert von { $stations }, die { $section } nennt.
counts-yearly-no-station = { $section } hat keine Zählstelle und erhält daher keinen Wert.
few-trucks-a-day = das sind nur { $trucks } Lkw am Tag
few-trucks-a-day-remedy = schreiben Sie Tausender ohne Punkt und Komma, etwa 12300
