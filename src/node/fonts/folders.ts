import { readdirSync, realpathSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

/** Where this operating system keeps the fonts of the user and of all users. */
export const systemFolders = (): string[] => {
  const { env, platform } = process
  const home = homedir()
  if (platform === 'win32')
    return [
      join(env.LOCALAPPDATA ?? join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts'),
      join(env.WINDIR ?? 'C:\\Windows', 'Fonts'),
    ]
  if (platform === 'darwin')
    return [
      join(home, 'Library/Fonts'),
      '/Library/Fonts',
      '/System/Library/Fonts',
      // PingFang and the fonts that the system fetches on demand.
      ...[7, 8].map((version) => `/System/Library/AssetsV2/com_apple_MobileAsset_Font${version}`),
    ]
  // The XDG Base Directory Specification, and the folder from before it.
  const shared = (env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':').filter(Boolean)
  return [
    join(home, '.fonts'),
    ...[env.XDG_DATA_HOME || join(home, '.local/share'), ...shared].map((one) => join(one, 'fonts')),
  ]
}

export const isFontFile = (path: string): boolean => /\.(ttf|otf|ttc|otc)$/i.test(path)

/** The files in these folders and below, in an order that no file system decides. What cannot be read is passed over. */
export const filesBelow = (folders: readonly string[]): string[] => {
  // A link may lead back to where it is.
  const seen = new Set<string>()
  const visit = (path: string): string[] => {
    try {
      const status = statSync(path)
      if (!status.isDirectory()) return status.isFile() ? [path] : []
      const real = realpathSync.native(path)
      if (seen.has(real)) return []
      seen.add(real)
      return readdirSync(path)
        .sort()
        .flatMap((name) => visit(join(path, name)))
    } catch {
      return []
    }
  }
  return folders.flatMap(visit)
}
