package dev.latchkey.server.goods.releases.model;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.services.files.FileId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * One version of an app.
 *
 * @param id its id
 * @param revision counts changes; a write is conditional on it
 * @param app its app
 * @param version as the vendor first wrote it
 * @param details what the vendor says about it
 * @param state whether anybody gets it
 * @param files in the order in which they were added
 */
public record Release(
    @BsonId ReleaseId id,
    long revision,
    AppId app,
    Version version,
    ReleaseDetails details,
    State state,
    List<ReleaseFile> files) {
  public static final String COLLECTION = "releases";
  public static final int MAX_FILES = 40;
  public static final Comparator<Release> NEWEST_FIRST =
      Comparator.comparing(Release::version).reversed();

  /** No release becomes a draft again, so a file that anybody has seen never changes. */
  public enum State {
    DRAFT,
    PUBLISHED,
    WITHDRAWN
  }

  public static Release draft(AppId app, Version version, ReleaseDetails details) {
    return new Release(
        ReleaseId.of(app, version), 0, app, version, details, State.DRAFT, List.of());
  }

  public boolean isDraft() {
    return state == State.DRAFT;
  }

  public boolean isPublished() {
    return state == State.PUBLISHED;
  }

  public Optional<ReleaseFile> file(String name) {
    return files.stream().filter(file -> file.name().equals(name)).findFirst();
  }

  /** Those that run on a platform, the best first. With formats, only those, and in that order. */
  public List<ReleaseFile> filesFor(Platform platform, List<String> formats) {
    List<Platform> runs = platform.runs();
    return files.stream()
        .filter(file -> runs.contains(file.platform()))
        .filter(file -> formats.isEmpty() || formats.contains(file.format()))
        .sorted(
            Comparator.<ReleaseFile>comparingInt(file -> runs.indexOf(file.platform()))
                .thenComparingInt(file -> formats.indexOf(file.format())))
        .toList();
  }

  /** The file that one of this name and platform would have to equal, since it is final. */
  public Optional<ReleaseFile> finalFileAt(String name, Platform platform) {
    return files.stream().filter(old -> !isDraft() && old.collidesWith(name, platform)).findFirst();
  }

  /** Builds for two processors often come out under one name. */
  public void requireFreeName(String name, Platform platform) {
    Optional<ReleaseFile> other = file(name).filter(old -> !old.platform().equals(platform));
    if (other.isPresent()) {
      throw Refusal.invalid("file_name_taken", name, other.get().platform());
    }
  }

  /**
   * A draft's file gives way to a new one. A published file can only gain signatures, or be stored
   * anew.
   */
  public Release with(ReleaseFile file) {
    requireFreeName(file.name(), file.platform());
    Optional<ReleaseFile> same = files.stream().filter(file::isSameAs).findFirst();
    if (same.isPresent()) {
      // The hash of an outside file is only a claim.
      if (!isDraft()
          && file.storedAs().isEmpty()
          && !file.location().equals(same.get().location())) {
        throw unchangeable();
      }
      ReleaseFile kept = file.signedWith(file.signatures().over(same.get().signatures()));
      return withFiles(files.stream().map(old -> old.isSameAs(file) ? kept : old).toList());
    }
    if (finalFileAt(file.name(), file.platform()).isPresent()) {
      throw unchangeable();
    }
    List<ReleaseFile> changed = new ArrayList<>(files);
    changed.removeIf(old -> old.collidesWith(file.name(), file.platform()));
    changed.add(file);
    if (changed.size() > MAX_FILES) {
      throw Refusal.invalid("count", "files", MAX_FILES);
    }
    return withFiles(changed);
  }

  public Release without(ReleaseFile file) {
    if (!isDraft()) {
      throw unchangeable();
    }
    return withFiles(files.stream().filter(other -> !other.equals(file)).toList());
  }

  public Release with(ReleaseDetails changed) {
    return new Release(id, revision, app, version, changed, state, files);
  }

  public Release published() {
    if (files.isEmpty()) {
      throw Refusal.because(ErrorCode.RELEASE_NOT_READY, "release.no_files", version);
    }
    return new Release(id, revision, app, version, details, State.PUBLISHED, files);
  }

  public Release withdrawn() {
    if (isDraft()) {
      throw Refusal.because(ErrorCode.RELEASE_NOT_READY, "release.never_published", version);
    }
    return new Release(id, revision, app, version, details, State.WITHDRAWN, files);
  }

  /** As it is stored after one more write. */
  public Release nextRevision() {
    return new Release(id, revision + 1, app, version, details, state, files);
  }

  public List<FileId> storedFiles() {
    return files.stream().flatMap(file -> file.storedAs().stream()).toList();
  }

  public Refusal unchangeable() {
    return Refusal.because(ErrorCode.RELEASE_PUBLISHED, "release.files_final", version);
  }

  private Release withFiles(List<ReleaseFile> changed) {
    return new Release(id, revision, app, version, details, state, changed);
  }
}
