package io.swarmcast.cluster;

import io.swarmcast.wire.Wire;

/** Lets Akka send a {@link Message} as CBOR. Akka makes it by name. */
public final class MessageSerializer extends akka.serialization.JSerializer {
  @Override
  public int identifier() {
    return 0x5357;
  }

  @Override
  public boolean includeManifest() {
    return false;
  }

  @Override
  public byte[] toBinary(Object message) {
    return Wire.encode(message);
  }

  @Override
  public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
    return Wire.decode(bytes);
  }
}
