// The page's elements. Text goes in only as text, so a file's name is never markup.
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function write(id: string, text: string): void {
  element(id).textContent = text;
}

export function say(message: string): void {
  write("message", message);
  element("message").hidden = !message;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.max(0, Math.floor(Math.log10(bytes) / 3)));
  return `${(bytes / 1000 ** power).toFixed(power && 1)} ${["B", "kB", "MB", "GB"][power]}`;
}

/** Three digits, rounded up, so that the bound still holds. */
export function formatError(error: number): string {
  if (!Number.isFinite(error)) return "unknown";
  const nearest = Number(error.toPrecision(3));
  const bound = nearest >= error ? nearest : nearest + 10 ** (Math.floor(Math.log10(error)) - 2);
  return bound.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export interface Listed {
  name: string;
  url: string;
  bytes: number;
}

/** What `tinz serve` offers. Other hosts have no such list. */
export async function listedFiles(): Promise<Listed[]> {
  try {
    const files: unknown = await (await fetch("_tinz/files.json")).json();
    return Array.isArray(files) ? files : [];
  } catch {
    return [];
  }
}

export function offer(files: Listed[]): void {
  for (const { name, url, bytes } of files) {
    const link = Object.assign(document.createElement("a"), { textContent: name });
    link.href = `?${new URLSearchParams({ url })}`;
    element("files")
      .appendChild(document.createElement("li"))
      .append(link, ` ${formatBytes(bytes)}`);
  }
  element("welcome").hidden = false;
}

export function nameOf(url: URL): string {
  const last = url.pathname.slice(url.pathname.lastIndexOf("/") + 1) || url.host;
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}
