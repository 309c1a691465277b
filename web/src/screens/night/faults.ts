/** Says at a field why its form was not taken. */
export function refuse(input: HTMLInputElement, message: string): void {
  input.setCustomValidity(message);
  input.reportValidity();
}

/** For a form's `input` event: a change to any field may have mended the fault in another. */
export function clearFaults({ currentTarget }: Event): void {
  for (const input of (currentTarget as HTMLFormElement).querySelectorAll("input"))
    input.setCustomValidity("");
}
