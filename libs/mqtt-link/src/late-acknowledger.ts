import type { IPublishPacket, MqttClient } from 'mqtt';

const PUBACK = 0x40;
const LEAVE_UNACKNOWLEDGED = new Error('Acknowledged later');

/**
 * Acknowledges a QoS 1 message once it is safe, while later ones are read. Left to itself, mqtt.js
 * reads nothing more until it has acknowledged, so an SOS would wait for the message before it.
 */
export class LateAcknowledger {
  private sent: Promise<void> = Promise.resolve();

  /** Resolves once all that has been taken so far is acknowledged, or its connection is gone. */
  get settled(): Promise<void> {
    return this.sent;
  }

  /** Calling back with an error makes mqtt.js read on without acknowledging. */
  takeOver(client: MqttClient, onPacket: (packet: IPublishPacket) => void): void {
    client.handleMessage = (packet, next) => {
      onPacket(packet);
      next(packet.qos === 0 ? undefined : LEAVE_UNACKNOWLEDGED);
    };
  }

  /** An id means something only on the stream that it came by. `safe` must not reject. */
  acknowledge(
    stream: MqttClient['stream'],
    messageId: number,
    safe: Promise<void> | undefined,
  ): void {
    // MQTT wants acknowledgements in the order of arrival.
    this.sent = Promise.all([this.sent, safe]).then(() => {
      if (!stream.writable) return;
      // Those that became safe together go in one write.
      stream.cork();
      stream.write(Buffer.of(PUBACK, 2, messageId >> 8, messageId & 0xff));
      setImmediate(() => {
        stream.uncork();
      });
    });
  }
}
