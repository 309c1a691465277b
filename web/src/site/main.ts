import "../element.ts";
