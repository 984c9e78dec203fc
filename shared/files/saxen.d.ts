// As much of the package as xml.ts uses. It has no types of its own.
declare module "saxen" {
  type Context = () => { line: number };

  export class Parser {
    on(
      event: "openTag",
      handler: (name: string, attributes: unknown, decode: unknown, isEmpty: boolean, context: Context) => void,
    ): void;
    on(event: "closeTag", handler: () => void): void;
    on(event: "text" | "cdata" | "attention", handler: (text: string) => void): void;
    on(event: "error", handler: (error: Error, context: Context) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
