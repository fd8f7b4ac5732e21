package dev.latchkey.disk;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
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
    UserPrincipal user = currentUser(folder);
    // Windows lets a user open a file by its own list, whatever the folder's says.
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        replaceAccessList(path);
        // An owner may always change the list.
        if (!Files.getOwner(path).equals(user)) {
          Files.setOwner(path, user);
        }
      }
    }
  }

  /** A new, empty file. A FAT stick or a network share may keep it open to others all the same. */
  public static Path createTempFile(Path folder, String prefix, String suffix) throws IOException {
    if (Folders.isPosix(folder)) {
      // The JDK makes it owner-only.
      return Files.createTempFile(folder, prefix, suffix);
    }
    Path file =
        Files.createTempFile(
            folder, prefix, suffix, new InitialAccess(onlyThisUser(folder, false)));
    try {
      // Drops whatever the folder has handed down.
      replaceAccessList(file);
    } catch (FileSystemException refusedByAShare) {
      // The share's own permissions then decide, and a backup there is better than none.
    }
    return file;
  }

  private record InitialAccess(@Override List<AclEntry> value)
      implements FileAttribute<List<AclEntry>> {
    @Override
    public String name() {
      return "acl:acl";
    }
  }

  private static void replaceAccessList(Path path) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(path, AclFileAttributeView.class);
    if (view != null && Files.getFileStore(path).supportsFileAttributeView(view.name())) {
      view.setAcl(onlyThisUser(path, Files.isDirectory(path)));
    }
  }

  private static List<AclEntry> onlyThisUser(Path path, boolean handedDown) throws IOException {
    AclEntry.Builder fullControl =
        AclEntry.newBuilder()
            .setType(AclEntryType.ALLOW)
            .setPrincipal(currentUser(path))
            .setPermissions(EnumSet.allOf(AclEntryPermission.class));
    if (handedDown) {
      fullControl.setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT);
    }
    return List.of(fullControl.build());
  }

  /** The process knows its account with the domain, while a bare name can be the computer's too. */
  private static UserPrincipal currentUser(Path path) throws IOException {
    String name = ProcessHandle.current().info().user().orElse(System.getProperty("user.name"));
    return path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(name);
  }
}
