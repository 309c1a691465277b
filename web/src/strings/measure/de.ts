import type { Translation } from "./translation.ts";

/** Model-translated, and not checked by a native speaker or a clinician. */
export const GERMAN: Translation = {
  "app.back": "Zurück",
  "app.cancel": "Abbrechen",
  "app.close": "Schließen",
  "app.drop": "Zum Auswerten hier ablegen",
  "app.disclaimerShort": "Kein zertifiziertes Medizinprodukt",
  "app.loadFailed": "Dieser Teil wurde nicht geladen. Prüfen Sie die Verbindung und laden Sie die Seite neu.",
  "start.alone": "Ihr EKG verlässt dieses Gerät nicht.",
  "live.device.heart-rate": "Pulsgurt",
  "live.device.simulator": "Simuliertes Gerät",

  "measure.title": "Messen Sie Ihre Atmung",
  "measure.intro": "Das dauert etwa eine Minute. Was verwenden Sie?",
  "measure.otherDevices": "Andere Geräte",
  "measure.way.file": "Ein EKG von meiner Uhr",
  "measure.way.fileHint": "Eine gespeicherte Aufnahme von 30 Sekunden",
  "measure.way.strapHint": "Wird um die Brust getragen",
  "measure.way.simulatorHint": "Eine Vorführung ohne Gerät",
  "measure.waiting": "Warten auf Ihr Gerät …",
  "measure.start": "Starten",
  "measure.unavailable":
    "Die Messung ist hier zurzeit nicht verfügbar. Bitte sagen Sie Ihrem Behandlungsteam Bescheid.",

  "measure.wear.moisten": "Befeuchten Sie die beiden Kontaktflächen auf der Innenseite des Gurts.",
  "measure.wear.strap": "Tragen Sie ihn eng auf der bloßen Haut, direkt unter der Brust.",
  "measure.wear.electrodes":
    "Kleben Sie die Elektroden wie in der Anleitung auf die bloße Haut und schalten Sie das Gerät ein.",
  "measure.wear.unplug": "Trennen Sie Ihren Computer vom Ladegerät, solange Sie die Elektroden tragen.",
  "measure.wear.sit": "Setzen Sie sich, lehnen Sie sich an und legen Sie die Arme ab.",
  "measure.wear.choose": "Drücken Sie auf „Starten“ und wählen Sie Ihr Gerät aus der Liste.",
  "measure.wear.simulated":
    "Diese Vorführung nutzt einen simulierten Herzschlag. An Ihnen wird nichts gemessen.",

  "measure.file.record":
    "Sitzen Sie still, die Arme auf dem Tisch, und nehmen Sie mit Ihrer Uhr ein EKG auf.",
  "measure.file.apple":
    "Apple Watch: Tippen Sie in der Health-App des iPhones auf Ihr Bild, dann auf „Alle Gesundheitsdaten exportieren“, und sichern Sie die Datei in „Dateien“.",
  "measure.file.other":
    "Andere Uhren: Exportieren Sie das EKG aus der App der Uhr als Datendatei, etwa CSV. Ein PDF genügt nicht.",
  "measure.file.pick":
    "Wählen Sie diese Datei hier aus. Enthält sie mehrere EKGs, wird das neueste verwendet.",
  "measure.file.choose": "Datei auswählen",
  "measure.file.missedNewer":
    "Ein EKG, das Ihr neuestes sein könnte, ließ sich nicht lesen. Deshalb wurde ein anderes verwendet.",
  "measure.file.old": "Diese Aufnahme stammt vom {date}. Sie zeigt nicht, wie Sie jetzt atmen.",
  "measure.file.reading": "Ihre Aufnahme wird gelesen …",

  "measure.connecting": "Verbindung wird hergestellt …",
  "measure.checking": "Der Kontakt wird geprüft …",
  "measure.running": "Sitzen Sie still und atmen Sie wie gewohnt",
  "measure.quiet": "Sprechen Sie möglichst nicht. Oft dauert es weniger als eine Minute.",
  "measure.longer": "Noch ein wenig: höchstens {seconds} Sekunden.",
  "measure.progress": "Fortschritt der Messung",
  "measure.contact.good": "Guter Kontakt",
  "measure.contact.poor": "Schlechter Kontakt",
  "measure.contact.lost": "Kein Signal von Ihrem Gerät",
  "measure.contact.unsuited": "Dieses Gerät kann Ihre Atmung nicht zeigen",

  "measure.result": "Ihre Atemfrequenz",
  "measure.unit": "Atemzüge pro Minute",
  "measure.heart": "Puls: {rate} Schläge pro Minute",
  "measure.simulated": "Simuliert, keine echte Messung",
  "measure.noRate": "Wir konnten Ihre Atmung nicht messen",
  "measure.rough": "Wir konnten Ihre Atmung nur schätzen",
  "measure.roughValue": "etwa {rate} ({low}–{high})",
  "measure.roughCaveat": "Das ist zu unsicher, um als Messung zu gelten.",
  "measure.again": "Erneut messen",
  "measure.retry": "Erneut versuchen",
  "measure.send": "An {site} senden",
  "measure.unsent": "Ihr Ergebnis wurde noch nicht gesendet.",
  "measure.discard": "Nicht senden",
  "measure.sending": "Wird an {site} gesendet …",
  "measure.sent": "An {site} übergeben.",
  "measure.sendFailed":
    "Ihr Ergebnis konnte nicht an {site} gesendet werden. Prüfen Sie die Verbindung und senden Sie es erneut.",
  "measure.sendAgain": "Erneut senden",
  "measure.save": "Für die Patientenakte speichern",
  "measure.urgent": "Holen Sie bei Atemnot oder Unwohlsein ärztliche Hilfe, ganz gleich, was hier steht.",

  "measure.why.contact": "Ihr Herzschlag kam nicht deutlich an.",
  "measure.why.signal": "Das Signal Ihres Geräts wurde unterbrochen.",
  "measure.why.short": "Die Aufnahme war zu kurz.",
  "measure.why.unsuited": "Ihr Gerät überträgt Ihren Herzschlag nicht genau genug, um Ihre Atmung zu zeigen.",
  "measure.why.breathing": "Ihr Herzschlag kam an, aber Ihre Atmung war darin nicht klar zu erkennen.",
  "measure.advice.contact":
    "Befeuchten Sie die Kontaktflächen, achten Sie auf festen Sitz auf der Haut und halten Sie still.",
  "measure.advice.watch":
    "Ziehen Sie die Uhr fester, legen Sie die Arme auf den Tisch und nehmen Sie erneut auf, ohne zu sprechen.",
  "measure.advice.signal":
    "Prüfen Sie, ob Ihr Gerät eingeschaltet und geladen ist, und behalten Sie es in der Nähe.",
  "measure.advice.short": "Nehmen Sie mindestens 30 Sekunden auf, wenn möglich länger.",
  "measure.advice.fingers":
    "Legen Sie die Arme auf den Tisch und die Finger locker auf die Kontaktflächen, und nehmen Sie erneut auf, ohne zu sprechen.",
  "measure.advice.recordAgain":
    "Achten Sie auf guten Hautkontakt des Geräts, sitzen Sie still und nehmen Sie erneut auf, ohne zu sprechen.",
  "measure.advice.otherDevice":
    "Verwenden Sie ein anderes Gerät, etwa einen Brustgurt, der ein EKG aufnimmt.",
  "measure.advice.still": "Sitzen Sie still, atmen Sie wie gewohnt und sprechen Sie nicht.",
  "measure.advice.count":
    "Wenn das wieder passiert, bitten Sie jemanden, Ihre Atemzüge eine Minute lang zu zählen.",

  "measure.trouble.browser":
    "Dieser Browser kann sich nicht mit Ihrem Gerät verbinden. Nutzen Sie Chrome oder Edge auf einem Computer oder Android-Handy.",
  "measure.trouble.bluetooth": "Bluetooth ist aus. Schalten Sie es ein und versuchen Sie es erneut.",
  "measure.trouble.permission":
    "Dieser Browser darf Bluetooth nicht nutzen. Erlauben Sie es in den Einstellungen und versuchen Sie es erneut.",
  "measure.trouble.pairing":
    "Ihr Gerät muss gekoppelt werden. Koppeln Sie es in den Bluetooth-Einstellungen Ihres Handys oder Computers und versuchen Sie es erneut.",
  "measure.trouble.notChosen":
    "Es wurde kein Gerät gewählt. Fehlte Ihres in der Liste, legen Sie es an und schließen Sie andere Apps, die es nutzen.",
  "measure.trouble.device":
    "Ihr Gerät hat sich nicht verbunden. Prüfen Sie, ob es eingeschaltet ist, und schließen Sie andere Apps, die es nutzen.",
  "measure.trouble.file":
    "Aus dieser Datei ließ sich kein EKG lesen. Prüfen Sie, ob es die exportierte Datei ist.",
  "measure.trouble.filePicture":
    "Ein PDF oder Foto enthält nur ein Bild Ihres EKGs. Exportieren Sie das EKG selbst als Datendatei, etwa CSV.",
  "measure.trouble.fileFormat":
    "Diese Art von Datei lässt sich nicht lesen. Exportieren Sie das EKG in einem anderen Format, etwa CSV oder EDF.",
  "measure.trouble.fileRate":
    "Diese Datei nennt keine Abtastrate, daher fehlt die Zeit zu Ihren Atemzügen. Exportieren Sie das EKG mit einer Zeitspalte oder in einem anderen Format.",
  "measure.trouble.fileChannel":
    "Es ist unklar, welches Signal in dieser Datei Ihr EKG ist. Exportieren Sie nur das EKG.",
  "measure.trouble.fileDamaged":
    "Diese Datei ist beschädigt oder unvollständig. Exportieren Sie sie erneut und warten Sie, bis sie gespeichert ist.",
  "measure.trouble.fileMany":
    "Diese Aufnahmen haben kein Datum, daher lässt sich die neueste nicht finden. Wählen Sie nur eine aus.",
  "measure.trouble.fileShort": "Diese Aufnahme ist zu kurz. Nehmen Sie mindestens 30 Sekunden auf.",
  "measure.trouble.page":
    "Auf dieser Seite ist etwas schiefgegangen. Laden Sie sie neu und versuchen Sie es erneut.",
  "measure.trouble.details": "Technische Einzelheiten",

  "measure.privacy.page": "{site} erhält das Ergebnis und kann Ihr EKG lesen.",
  "measure.privacy.results": "Die Ergebnisse gehen an {site}. Ihr EKG bleibt in diesem Fenster.",
  "measure.privacy.raw": "Ihr vollständiges EKG und die Ergebnisse gehen an {site}.",
};
