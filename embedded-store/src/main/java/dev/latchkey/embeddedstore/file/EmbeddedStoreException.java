package dev.latchkey.embeddedstore.file;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The store cannot start. Each language has one line that gives the cause and the next step. */
public final class EmbeddedStoreException extends Exception {
  private final String chinese;

  private EmbeddedStoreException(String english, String chinese, @Nullable Throwable cause) {
    super(english, cause);
    this.chinese = chinese;
  }

  public String chinese() {
    return chinese;
  }

  static EmbeddedStoreException inUse(Path folder) {
    return new EmbeddedStoreException(
        "The folder %s is in use by another Latchkey server. Stop that server, or set LATCHKEY_DATA to another folder."
            .formatted(folder),
        "该文件夹正被另一个 Latchkey 服务器使用。请停止那个服务器，或把 LATCHKEY_DATA 设为别的文件夹。",
        null);
  }

  static EmbeddedStoreException notWritable(Path path, Exception cause) {
    return new EmbeddedStoreException(
        "Cannot write to %s (%s). Make it a folder that this user owns, on a disk with free space, or set LATCHKEY_DATA to another."
            .formatted(path, cause.getClass().getSimpleName()),
        "无法写入该路径。请确保它是当前用户所有的文件夹且磁盘有剩余空间，或把 LATCHKEY_DATA 设为别的文件夹。",
        cause);
  }

  static EmbeddedStoreException notPrivate(Path folder, Exception cause) {
    return new EmbeddedStoreException(
        "Cannot close %s to other users (%s). Run as the user who owns it, on a disk that keeps permissions (not FAT or exFAT), or set LATCHKEY_DATA to another folder."
            .formatted(folder, cause.getClass().getSimpleName()),
        "无法禁止其他用户访问该文件夹。请以其所有者的身份运行，并使用支持权限的磁盘（FAT 和 exFAT 不支持），或把 LATCHKEY_DATA 设为别的文件夹。",
        cause);
  }

  public static EmbeddedStoreException damaged(Path file, RuntimeException cause) {
    return new EmbeddedStoreException(
        "The store file %s is damaged. Move it aside, then restore a backup.".formatted(file),
        "数据文件已损坏。请把它移走，再从备份恢复。",
        cause);
  }

  public static EmbeddedStoreException cannotListen(Path folder, Throwable cause) {
    return new EmbeddedStoreException(
        "Cannot open a local socket for the store in %s (%s). Set LATCHKEY_DATA to a short, lower-case path on a local disk, or set MONGODB_URI."
            .formatted(folder, cause.getMessage()),
        "无法为内置数据库创建本地套接字。请把 LATCHKEY_DATA 设为本地磁盘上较短的小写路径，或设置 MONGODB_URI。",
        cause);
  }
}
