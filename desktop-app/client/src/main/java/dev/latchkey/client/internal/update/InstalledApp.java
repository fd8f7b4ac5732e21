package dev.latchkey.client.internal.update;

import dev.latchkey.client.internal.net.Nonces;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.ReleaseKeys;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.UpdateClaims;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The app that would be replaced.
 *
 * @param id in the vendor's catalog
 * @param build its version and platform
 * @param channel it gets this channel's releases, and the stable ones
 * @param releaseKeys null if it was built without, and so can install nothing
 * @param deviceId decides whether it is among the first to get a release
 */
public record InstalledApp(
    String id, Build build, String channel, @Nullable ReleaseKeys releaseKeys, String deviceId) {

  UpdateRequest request(List<String> formats, @Nullable ActivationCode code)
      throws ProblemException {
    return new UpdateRequest(
        version(), platform(), channel, formats, code, deviceId, Nonces.next());
  }

  /** The checks that hold even against the server, because the vendor's key is not on it. */
  void admit(UpdateClaims.Offered offered) throws ProblemException {
    if (!offered.version().isNewerThan(version())
        || !platform().runs().contains(offered.platform())) {
      throw new ProblemException(ProblemCode.UPDATE_UNFIT, offered.version());
    }
    if (releaseKeys != null && !releaseKeys.signed(offered.artifactOf(id), offered.signature())) {
      throw new ProblemException(ProblemCode.UPDATE_UNSIGNED, offered.version());
    }
  }

  private Version version() throws ProblemException {
    return Optional.ofNullable(build.version())
        .orElseThrow(() -> new ProblemException(ProblemCode.VERSION_UNKNOWN));
  }

  private Platform platform() throws ProblemException {
    return Optional.ofNullable(build.platform())
        .orElseThrow(() -> new ProblemException(ProblemCode.PLATFORM_UNKNOWN));
  }
}
