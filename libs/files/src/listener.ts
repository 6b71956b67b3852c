export interface FileListener {
  /** Told of what was read on an assumption. Without it, a legacy code page is refused. */
  readonly onWarning?: (message: string) => void;
  /** Counts bytes as they are stored. A pipe has no total. */
  readonly onProgress?: (doneBytes: number, totalBytes?: number) => void;
}
