// A sheet for a terminal: its figures and tables as rows of text.
import type { Cell, Sheet, Table } from "./model.ts";

function cellText({ text, note }: Cell): string {
  return note ? `${text} ${note}` : text;
}

/** A label and a text for each figure and remark. */
export function figureRows({ figures, remarks }: Sheet): string[][] {
  return [
    ...figures.map(({ label, value, unit, note }) => [
      label,
      [value, unit, note && `(${note})`].filter(Boolean).join(" "),
    ]),
    ...remarks.map(({ text }) => ["", text]),
  ];
}

export function tableRows({ title, columns, rows }: Table): string[][] {
  return [[title, ...columns], ...rows.map(({ name, cells }) => [name, ...cells.map(cellText)])];
}
