import type { Translation } from "./translation.ts";

/** Model-translated, and not checked by a native speaker or a clinician. */
export const FRENCH: Translation = {
  "app.back": "Retour",
  "app.cancel": "Annuler",
  "app.close": "Fermer",
  "app.drop": "Déposez ici pour analyser",
  "app.disclaimerShort": "Ceci n’est pas un dispositif médical certifié",
  "app.loadFailed": "Cette partie ne s’est pas chargée. Vérifiez la connexion et rechargez la page.",
  "start.alone": "Votre ECG ne quitte jamais cet appareil.",
  "live.device.heart-rate": "Ceinture cardio",
  "live.device.simulator": "Appareil simulé",

  "measure.title": "Mesurez votre respiration",
  "measure.intro": "Cela prend environ une minute. Qu’allez-vous utiliser ?",
  "measure.otherDevices": "Autres appareils",
  "measure.way.file": "Un ECG de ma montre",
  "measure.way.fileHint": "Un enregistrement de 30 secondes",
  "measure.way.strapHint": "Se porte autour de la poitrine",
  "measure.way.simulatorHint": "Une démonstration, sans appareil",
  "measure.waiting": "En attente de votre appareil…",
  "measure.start": "Commencer",
  "measure.unavailable":
    "La mesure n’est pas disponible ici pour le moment. Prévenez votre équipe soignante.",

  "measure.wear.moisten": "Humidifiez les deux zones de contact à l’intérieur de la ceinture.",
  "measure.wear.strap": "Portez-la bien ajustée à même la peau, juste sous la poitrine.",
  "measure.wear.electrodes":
    "Collez les patchs à même la peau comme l’indique la notice, puis allumez l’appareil.",
  "measure.wear.unplug": "Débranchez le chargeur de votre ordinateur tant que vous les portez.",
  "measure.wear.sit": "Asseyez-vous, adossez-vous et posez les bras.",
  "measure.wear.choose": "Appuyez sur « Commencer » et choisissez votre appareil dans la liste.",
  "measure.wear.simulated": "Cette démonstration utilise un cœur simulé. Rien n’est mesuré sur vous.",

  "measure.file.record": "Restez immobile, les bras sur une table, et enregistrez un ECG avec votre montre.",
  "measure.file.apple":
    "Apple Watch : dans l’app Santé de l’iPhone, touchez votre photo, puis « Exporter toutes les données de santé », et enregistrez dans Fichiers.",
  "measure.file.other":
    "Autres montres : exportez l’ECG depuis l’app de la montre en fichier de données, par exemple CSV. Un PDF ne convient pas.",
  "measure.file.pick": "Choisissez ce fichier ici. S’il contient plusieurs ECG, le plus récent est utilisé.",
  "measure.file.choose": "Choisir le fichier",
  "measure.file.missedNewer":
    "Un ECG qui est peut-être le plus récent n’a pas pu être lu. Un autre a donc été utilisé.",
  "measure.file.old": "Cet enregistrement date du {date}. Il ne montre pas comment vous respirez maintenant.",
  "measure.file.reading": "Lecture de votre enregistrement…",

  "measure.connecting": "Connexion…",
  "measure.checking": "Vérification du contact…",
  "measure.running": "Restez immobile et respirez normalement",
  "measure.quiet": "Évitez de parler. Cela prend souvent moins d’une minute.",
  "measure.longer": "Encore un peu : {seconds} secondes au plus.",
  "measure.progress": "Progression de la mesure",
  "measure.contact.good": "Bon contact",
  "measure.contact.poor": "Mauvais contact",
  "measure.contact.lost": "Aucun signal de votre appareil",
  "measure.contact.unsuited": "Cet appareil ne peut pas montrer votre respiration",

  "measure.result": "Votre fréquence respiratoire",
  "measure.unit": "respirations par minute",
  "measure.heart": "Pouls : {rate} battements par minute",
  "measure.simulated": "Simulation, pas une vraie mesure",
  "measure.noRate": "Nous n’avons pas pu mesurer votre respiration",
  "measure.rough": "Nous avons seulement pu estimer votre respiration",
  "measure.roughValue": "environ {rate} ({low}–{high})",
  "measure.roughCaveat": "C’est trop incertain pour compter comme une mesure.",
  "measure.again": "Mesurer à nouveau",
  "measure.retry": "Réessayer",
  "measure.send": "Envoyer à {site}",
  "measure.unsent": "Votre résultat n’a pas encore été envoyé.",
  "measure.discard": "Ne pas envoyer",
  "measure.sending": "Envoi à {site}…",
  "measure.sent": "Transmis à {site}.",
  "measure.sendFailed":
    "Votre résultat n’a pas pu être envoyé à {site}. Vérifiez la connexion et renvoyez-le.",
  "measure.sendAgain": "Renvoyer",
  "measure.save": "Enregistrer pour un dossier médical",
  "measure.urgent":
    "En cas d’essoufflement ou de malaise, demandez une aide médicale, quel que soit le résultat.",

  "measure.why.contact": "Les battements de votre cœur n’ont pas été bien captés.",
  "measure.why.signal": "Le signal de votre appareil a été interrompu.",
  "measure.why.short": "L’enregistrement était trop court.",
  "measure.why.unsuited":
    "Votre appareil ne transmet pas vos battements avec assez de détail pour montrer votre respiration.",
  "measure.why.breathing":
    "Les battements de votre cœur ont été captés, mais votre respiration n’y apparaissait pas clairement.",
  "measure.advice.contact":
    "Humidifiez les zones de contact, vérifiez qu’elles tiennent bien sur la peau et restez immobile.",
  "measure.advice.watch": "Resserrez la montre, posez les bras sur une table et recommencez sans parler.",
  "measure.advice.signal": "Vérifiez que votre appareil est allumé et chargé, et gardez-le à proximité.",
  "measure.advice.short": "Enregistrez au moins 30 secondes, et plus si possible.",
  "measure.advice.fingers":
    "Posez les bras sur une table et les doigts sur les capteurs, sans appuyer, puis recommencez sans parler.",
  "measure.advice.recordAgain":
    "Vérifiez que l’appareil touche bien la peau, restez immobile et recommencez sans parler.",
  "measure.advice.otherDevice":
    "Utilisez un autre appareil, par exemple une ceinture thoracique qui enregistre un ECG.",
  "measure.advice.still": "Restez immobile, respirez normalement et ne parlez pas.",
  "measure.advice.count":
    "Si cela se reproduit, demandez à quelqu’un de compter vos respirations pendant une minute.",

  "measure.trouble.browser":
    "Ce navigateur ne peut pas se connecter à votre appareil. Utilisez Chrome ou Edge, sur un ordinateur ou un téléphone Android.",
  "measure.trouble.bluetooth": "Le Bluetooth est désactivé. Activez-le et réessayez.",
  "measure.trouble.permission":
    "Ce navigateur n’est pas autorisé à utiliser le Bluetooth. Autorisez-le dans les réglages et réessayez.",
  "measure.trouble.pairing":
    "Votre appareil doit être associé. Associez-le dans les réglages Bluetooth de votre téléphone ou ordinateur, et réessayez.",
  "measure.trouble.notChosen":
    "Aucun appareil n’a été choisi. Si le vôtre n’était pas dans la liste, mettez-le et fermez les autres apps qui l’utilisent.",
  "measure.trouble.device":
    "Votre appareil ne s’est pas connecté. Vérifiez qu’il est allumé et fermez les autres apps qui l’utilisent.",
  "measure.trouble.file":
    "Aucun ECG n’a pu être lu dans ce fichier. Vérifiez qu’il s’agit de celui que vous avez exporté.",
  "measure.trouble.filePicture":
    "Un PDF ou une photo ne contient qu’une image de votre ECG. Exportez l’ECG lui-même en fichier de données, par exemple CSV.",
  "measure.trouble.fileFormat":
    "Ce type de fichier ne peut pas être lu. Exportez l’ECG dans un autre format, par exemple CSV ou EDF.",
  "measure.trouble.fileRate":
    "Ce fichier n’indique pas sa fréquence d’échantillonnage, et votre respiration ne peut donc pas être chronométrée. Exportez l’ECG avec une colonne de temps, ou dans un autre format.",
  "measure.trouble.fileChannel":
    "On ne sait pas quel signal de ce fichier est votre ECG. Exportez l’ECG seul.",
  "measure.trouble.fileDamaged":
    "Ce fichier est endommagé ou incomplet. Exportez-le à nouveau et attendez qu’il soit enregistré.",
  "measure.trouble.fileMany":
    "Ces enregistrements n’ont pas de date, et le plus récent ne peut donc pas être trouvé. Choisissez-en un seul.",
  "measure.trouble.fileShort": "Cet enregistrement est trop court. Enregistrez au moins 30 secondes.",
  "measure.trouble.page": "Un problème est survenu sur cette page. Rechargez-la et réessayez.",
  "measure.trouble.details": "Détails techniques",

  "measure.privacy.page": "{site} reçoit le résultat et peut lire votre ECG.",
  "measure.privacy.results": "Les résultats sont transmis à {site}. Votre ECG reste dans ce cadre.",
  "measure.privacy.raw": "Votre ECG complet et les résultats sont transmis à {site}.",
};
