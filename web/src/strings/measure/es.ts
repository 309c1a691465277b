import type { Translation } from "./translation.ts";

/** Model-translated, and not checked by a native speaker or a clinician. */
export const SPANISH: Translation = {
  "app.back": "Atrás",
  "app.cancel": "Cancelar",
  "app.close": "Cerrar",
  "app.drop": "Suelte aquí para analizar",
  "app.disclaimerShort": "No es un producto sanitario certificado",
  "app.loadFailed": "Esta parte no se ha cargado. Compruebe la conexión y vuelva a cargar la página.",
  "start.alone": "Su ECG nunca sale de este dispositivo.",
  "live.device.heart-rate": "Banda de frecuencia cardíaca",
  "live.device.simulator": "Dispositivo simulado",

  "measure.title": "Mida su respiración",
  "measure.intro": "Se tarda alrededor de un minuto. ¿Qué va a utilizar?",
  "measure.otherDevices": "Otros dispositivos",
  "measure.way.file": "Un ECG de mi reloj",
  "measure.way.fileHint": "Un registro guardado de 30 segundos",
  "measure.way.strapHint": "Se lleva alrededor del pecho",
  "measure.way.simulatorHint": "Una demostración, sin dispositivo",
  "measure.waiting": "Esperando a su dispositivo…",
  "measure.start": "Empezar",
  "measure.unavailable": "La medición no está disponible aquí en este momento. Avise a su equipo sanitario.",

  "measure.wear.moisten": "Humedezca las dos zonas de contacto del interior de la banda.",
  "measure.wear.strap": "Colóquesela ajustada sobre la piel, justo debajo del pecho.",
  "measure.wear.electrodes":
    "Pegue los parches sobre la piel como indica la guía del dispositivo y enciéndalo.",
  "measure.wear.unplug": "Desenchufe el cargador del ordenador mientras los lleve puestos.",
  "measure.wear.sit": "Siéntese, apoye la espalda y descanse los brazos.",
  "measure.wear.choose": "Pulse «Empezar» y elija su dispositivo en la lista.",
  "measure.wear.simulated": "Esta demostración usa un latido simulado. No se le mide nada a usted.",

  "measure.file.record":
    "Siéntese sin moverse, con los brazos sobre una mesa, y registre un ECG con su reloj.",
  "measure.file.apple":
    "Apple Watch: en la app Salud del iPhone, toque su foto, luego «Exportar todos los datos de salud», y guárdelo en Archivos.",
  "measure.file.other":
    "Otros relojes: exporte el ECG desde la app del reloj como archivo de datos, por ejemplo CSV. Un PDF no sirve.",
  "measure.file.pick": "Elija aquí ese archivo. Si contiene varios ECG, se usa el más reciente.",
  "measure.file.choose": "Elegir el archivo",
  "measure.file.missedNewer":
    "No se ha podido leer un ECG que podría ser el más reciente, así que se ha usado otro.",
  "measure.file.old": "Este registro es del {date}. No muestra cómo respira usted ahora.",
  "measure.file.reading": "Leyendo su registro…",

  "measure.connecting": "Conectando…",
  "measure.checking": "Comprobando el contacto…",
  "measure.running": "No se mueva y respire con normalidad",
  "measure.quiet": "Procure no hablar. Suele tardar menos de un minuto.",
  "measure.longer": "Un poco más: como mucho {seconds} segundos.",
  "measure.progress": "Progreso de la medición",
  "measure.contact.good": "Buen contacto",
  "measure.contact.poor": "Mal contacto",
  "measure.contact.lost": "No hay señal de su dispositivo",
  "measure.contact.unsuited": "Este dispositivo no puede mostrar su respiración",

  "measure.result": "Su frecuencia respiratoria",
  "measure.unit": "respiraciones por minuto",
  "measure.heart": "Pulso: {rate} latidos por minuto",
  "measure.simulated": "Simulado, no es una medición real",
  "measure.noRate": "No hemos podido medir su respiración",
  "measure.rough": "Solo hemos podido estimar su respiración",
  "measure.roughValue": "unas {rate} ({low}–{high})",
  "measure.roughCaveat": "Es demasiado incierto para contar como medición.",
  "measure.again": "Medir de nuevo",
  "measure.retry": "Intentar de nuevo",
  "measure.send": "Enviar a {site}",
  "measure.unsent": "Su resultado aún no se ha enviado.",
  "measure.discard": "No enviar",
  "measure.sending": "Enviando a {site}…",
  "measure.sent": "Entregado a {site}.",
  "measure.sendFailed":
    "No se ha podido enviar su resultado a {site}. Compruebe la conexión y envíelo de nuevo.",
  "measure.sendAgain": "Enviar de nuevo",
  "measure.save": "Guardar para la historia clínica",
  "measure.urgent":
    "Si le falta el aire o se encuentra mal, busque atención médica, sea cual sea el resultado.",

  "measure.why.contact": "Su latido no se ha recibido con claridad.",
  "measure.why.signal": "La señal de su dispositivo se ha interrumpido.",
  "measure.why.short": "El registro ha sido demasiado corto.",
  "measure.why.unsuited":
    "Su dispositivo no envía su latido con suficiente detalle para mostrar su respiración.",
  "measure.why.breathing": "Su latido se ha recibido, pero su respiración no se distinguía bien en él.",
  "measure.advice.contact":
    "Humedezca las zonas de contacto, asegúrese de que estén bien pegadas a la piel y no se mueva.",
  "measure.advice.watch": "Ajústese el reloj, apoye los brazos en una mesa y repita el registro sin hablar.",
  "measure.advice.signal": "Compruebe que el dispositivo está encendido y cargado, y manténgalo cerca.",
  "measure.advice.short": "Registre al menos 30 segundos, y más si puede.",
  "measure.advice.fingers":
    "Apoye los brazos en una mesa, ponga los dedos sobre los sensores sin apretar y repita el registro sin hablar.",
  "measure.advice.recordAgain":
    "Asegúrese de que el dispositivo toca bien la piel, no se mueva y repita el registro sin hablar.",
  "measure.advice.otherDevice": "Use otro dispositivo, por ejemplo una banda de pecho que registre un ECG.",
  "measure.advice.still": "No se mueva, respire con normalidad y no hable.",
  "measure.advice.count":
    "Si vuelve a ocurrir, pida a alguien que cuente sus respiraciones durante un minuto.",

  "measure.trouble.browser":
    "Este navegador no puede conectarse a su dispositivo. Use Chrome o Edge en un ordenador o un teléfono Android.",
  "measure.trouble.bluetooth": "El Bluetooth está apagado. Actívelo e inténtelo de nuevo.",
  "measure.trouble.permission":
    "Este navegador no tiene permiso para usar el Bluetooth. Permítalo en los ajustes e inténtelo de nuevo.",
  "measure.trouble.pairing":
    "Hay que vincular su dispositivo. Vincúlelo en los ajustes de Bluetooth de su teléfono u ordenador e inténtelo de nuevo.",
  "measure.trouble.notChosen":
    "No se ha elegido ningún dispositivo. Si el suyo no aparecía, póngaselo y cierre otras apps que lo usen.",
  "measure.trouble.device":
    "Su dispositivo no se ha conectado. Compruebe que está encendido y cierre otras apps que lo usen.",
  "measure.trouble.file": "No se ha podido leer ningún ECG de este archivo. Compruebe que es el que exportó.",
  "measure.trouble.filePicture":
    "Un PDF o una foto solo contiene una imagen de su ECG. Exporte el ECG como archivo de datos, por ejemplo CSV.",
  "measure.trouble.fileFormat":
    "Este tipo de archivo no se puede leer. Exporte el ECG en otro formato, por ejemplo CSV o EDF.",
  "measure.trouble.fileRate":
    "Este archivo no indica su frecuencia de muestreo, así que no se puede cronometrar su respiración. Exporte el ECG con una columna de tiempo o en otro formato.",
  "measure.trouble.fileChannel": "No está claro qué señal de este archivo es su ECG. Exporte solo el ECG.",
  "measure.trouble.fileDamaged":
    "Este archivo está dañado o incompleto. Expórtelo de nuevo y espere a que se guarde.",
  "measure.trouble.fileMany":
    "Estos registros no tienen fecha, así que no se sabe cuál es el más reciente. Elija solo uno.",
  "measure.trouble.fileShort": "Este registro es demasiado corto. Registre al menos 30 segundos.",
  "measure.trouble.page": "Algo ha fallado en esta página. Vuelva a cargarla e inténtelo de nuevo.",
  "measure.trouble.details": "Detalles técnicos",

  "measure.privacy.page": "{site} recibe el resultado y puede leer su ECG.",
  "measure.privacy.results": "Los resultados se envían a {site}. Su ECG no sale de este recuadro.",
  "measure.privacy.raw": "Su ECG completo y los resultados se envían a {site}.",
};
