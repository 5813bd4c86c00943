/** An enum, since the bundler writes its values into the loops that read a byte at a time. */
export enum Ascii {
  LineFeed = 10,
  CarriageReturn = 13,
  Quote = 34,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
}
