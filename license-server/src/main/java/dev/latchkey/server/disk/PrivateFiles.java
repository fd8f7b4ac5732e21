package dev.latchkey.server.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Files and folders that only this process's user can open. */
public final class PrivateFiles {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");

  private PrivateFiles() {}

  /** Creates the folder and its missing parents. One that exists keeps its permissions. */
  public static void createFolders(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (Folders.isPosix(folder)) {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
      return;
    }
    Path parent = folder.toAbsolutePath().getParent();
    if (parent != null) {
      createFolders(parent);
    }
    replaceAccessList(Files.createDirectories(folder));
  }

  /** Closes an existing folder, and all that is in it, to other users. */
  public static void restrict(Path folder) throws IOException {
    if (Folders.isPosix(folder)) {
      Files.setPosixFilePermissions(folder, OWNER_ONLY);
      return;
    }
    if (!Files.getFileStore(folder).supportsFileAttributeView(AclFileAttributeView.class)) {
      throw new FileSystemException(folder.toString(), null, "The disk has no access lists");
    }
    // Windows lets a user open a file by its own list, whatever the folder's says.
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        replaceAccessList(path);
      }
    }
  }

  /** A new, empty file. A disk without permissions, such as a FAT stick, cannot protect it. */
  public static Path createTempFile(Path folder, String prefix, String suffix) throws IOException {
    // On POSIX systems the JDK makes it owner-only. On Windows it takes the folder's list.
    Path file = Files.createTempFile(folder, prefix, suffix);
    if (!Folders.isPosix(file)) {
      try {
        replaceAccessList(file);
      } catch (IOException e) {
        Files.delete(file);
        throw e;
      }
    }
    return file;
  }

  private static void replaceAccessList(Path path) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(path, AclFileAttributeView.class);
    if (view == null || !Files.getFileStore(path).supportsFileAttributeView(view.name())) {
      return;
    }
    UserPrincipal user = currentUser(path);
    AclEntry.Builder fullControl =
        AclEntry.newBuilder()
            .setType(AclEntryType.ALLOW)
            .setPrincipal(user)
            .setPermissions(EnumSet.allOf(AclEntryPermission.class));
    if (Files.isDirectory(path)) {
      fullControl.setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT);
    }
    view.setAcl(List.of(fullControl.build()));
    // An owner may always change the list.
    if (!view.getOwner().equals(user)) {
      view.setOwner(user);
    }
  }

  /** The process knows its account with the domain, while a bare name can be the computer's too. */
  private static UserPrincipal currentUser(Path path) throws IOException {
    String name = ProcessHandle.current().info().user().orElse(System.getProperty("user.name"));
    return path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(name);
  }
}
