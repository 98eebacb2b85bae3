export enum Code {
  Ok = 200,
  Created = 200,
  Missing = 404,
}

export function summary(code: number): string {
  if (code === Code.Ok) return "ok";
  if (code === Code.Created) return "created";
  return "failed";
}
