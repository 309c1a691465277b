/** Every text of the guided measurement. They are for patients, so they hold no jargon. */
export const MEASURE_STRINGS = {
  "measure.title": "Measure your breathing",
  "measure.intro": "It takes about a minute. What will you use?",
  "measure.otherDevices": "Other devices",
  "measure.way.file": "An ECG from my watch",
  "measure.way.fileHint": "A saved recording of 30 seconds",
  "measure.way.strapHint": "Worn around the chest",
  "measure.way.simulatorHint": "A demonstration, without a device",
  "measure.waiting": "Waiting for your device…",
  "measure.start": "Start",
  "measure.unavailable": "The measurement is not available here at the moment. Please tell your care team.",

  "measure.wear.moisten": "Moisten the two pads on the inside of the strap.",
  "measure.wear.strap": "Wear it snugly on bare skin, just below the chest.",
  "measure.wear.electrodes": "Stick the pads on bare skin as your device’s guide shows, and switch it on.",
  "measure.wear.unplug": "Unplug your computer’s charger while you wear them.",
  "measure.wear.sit": "Sit down, lean back, and rest your arms.",
  "measure.wear.choose": "Press Start, and choose your device from the list.",
  "measure.wear.simulated": "This demonstration uses a simulated heartbeat. Nothing is measured on you.",

  "measure.file.record": "Sit still with your arms on a table, and record an ECG with your watch.",
  "measure.file.apple":
    "Apple Watch: in the iPhone’s Health app, tap your picture, then Export All Health Data, and save it to Files.",
  "measure.file.other":
    "Other watches: export the ECG from the watch’s app as a data file, such as CSV. A PDF will not do.",
  "measure.file.pick": "Choose that file here. If it holds several ECGs, the newest is used.",
  "measure.file.choose": "Choose the file",
  "measure.file.missedNewer": "An ECG that may be your newest could not be read, so another was used.",
  "measure.file.old": "This recording was made on {date}. It does not show how you are breathing now.",
  "measure.file.reading": "Reading your recording…",

  "measure.connecting": "Connecting…",
  "measure.checking": "Checking the contact…",
  "measure.running": "Sit still and breathe as usual",
  "measure.quiet": "Try not to talk. This often takes under a minute.",
  "measure.longer": "A little longer: at most {seconds} seconds more.",
  "measure.progress": "Progress of the measurement",
  "measure.contact.good": "Good contact",
  "measure.contact.poor": "Poor contact",
  "measure.contact.lost": "No signal from your device",
  "measure.contact.unsuited": "This device cannot show your breathing",

  "measure.result": "Your breathing rate",
  "measure.unit": "breaths per minute",
  "measure.heart": "Heart rate: {rate} beats per minute",
  "measure.simulated": "Simulated, not a real measurement",
  "measure.noRate": "We could not measure your breathing",
  "measure.rough": "We could only estimate your breathing",
  "measure.roughValue": "about {rate} ({low}–{high})",
  "measure.roughCaveat": "This is too uncertain to count as a measurement.",
  "measure.again": "Measure again",
  "measure.retry": "Try again",
  "measure.send": "Send to {site}",
  "measure.unsent": "Your result has not been sent yet.",
  "measure.discard": "Do not send",
  "measure.sending": "Sending to {site}…",
  "measure.sent": "Passed on to {site}.",
  "measure.sendFailed": "Your result could not be sent to {site}. Check your connection, and send it again.",
  "measure.sendAgain": "Send again",
  "measure.save": "Save for a health record",
  "measure.urgent": "If you are short of breath or feel unwell, get medical help, whatever this shows.",

  "measure.why.contact": "Your heartbeat did not come through clearly.",
  "measure.why.signal": "The signal from your device was interrupted.",
  "measure.why.short": "The recording was too short.",
  "measure.why.unsuited": "Your device does not send enough detail of your heartbeat to show your breathing.",
  "measure.why.breathing": "Your heartbeat came through, but your breathing did not show clearly in it.",
  "measure.advice.contact": "Moisten the pads, make sure that they lie firmly on your skin, and keep still.",
  "measure.advice.watch": "Tighten the watch, rest your arms on a table, and record again without talking.",
  "measure.advice.signal": "Check that your device is switched on and charged, and keep it close by.",
  "measure.advice.short": "Record for at least 30 seconds, and longer if you can.",
  "measure.advice.fingers":
    "Rest your arms on a table, lay your fingers lightly on the pads, and record again without talking.",
  "measure.advice.recordAgain":
    "Make sure that the device touches your skin well, sit still, and record again without talking.",
  "measure.advice.otherDevice": "Use another device, such as a chest strap that records an ECG.",
  "measure.advice.still": "Sit still, breathe as usual, and do not talk.",
  "measure.advice.count": "If this happens again, ask someone to count your breaths for one minute.",

  "measure.trouble.browser":
    "This browser cannot connect to your device. Use Chrome or Edge, on a computer or an Android phone.",
  "measure.trouble.bluetooth": "Bluetooth is off. Turn it on, and try again.",
  "measure.trouble.permission":
    "This browser is not allowed to use Bluetooth. Allow it in the settings, and try again.",
  "measure.trouble.pairing":
    "Your device needs pairing. Pair it in the Bluetooth settings of your phone or computer, and try again.",
  "measure.trouble.notChosen":
    "No device was chosen. If yours was not in the list, put it on, and close other apps that use it.",
  "measure.trouble.device":
    "Your device did not connect. Check that it is on, and close other apps that use it.",
  "measure.trouble.file": "No ECG could be read from this file. Check that it is the one that you exported.",
  "measure.trouble.filePicture":
    "A PDF or a photo holds only a picture of your ECG. Export the ECG itself as a data file, such as CSV.",
  "measure.trouble.fileFormat":
    "This kind of file cannot be read. Export the ECG in another format, such as CSV or EDF.",
  "measure.trouble.fileRate":
    "This file does not say its sampling rate, so your breaths cannot be timed. Export the ECG with a time column, or in another format.",
  "measure.trouble.fileChannel":
    "It is not clear which signal in this file is your ECG. Export the ECG on its own.",
  "measure.trouble.fileDamaged":
    "This file is damaged or incomplete. Export it again, and wait until it is saved.",
  "measure.trouble.fileMany":
    "These recordings have no date, so the newest cannot be found. Choose just one.",
  "measure.trouble.fileShort": "This recording is too short. Record for at least 30 seconds.",
  "measure.trouble.page": "Something went wrong on this page. Reload it, and try again.",
  "measure.trouble.details": "Technical details",

  "measure.privacy.page": "{site} gets the result, and can read your ECG.",
  "measure.privacy.results": "Results go to {site}. Your ECG stays in this frame.",
  "measure.privacy.raw": "Your raw ECG and the results go to {site}.",
} as const;
