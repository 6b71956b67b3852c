import kafkajs, { type PartitionAssigner, type PartitionMetadata } from 'kafkajs';

const { AssignerProtocol, Partitioners } = kafkajs;
const PROTOCOL = 'hearthwatch-by-home';
const MOST_REMEMBERED = 200_000;

/** Gives the partition of a home, by the same murmur2 hash as Kafka's Java client. */
export function homePartitioner(partitions: number): (home: string) => number {
  const partitioner = Partitioners.DefaultPartitioner();
  const partitionMetadata = Array.from(
    { length: partitions },
    (_, partitionId) => ({ partitionId, leader: 0 }) as PartitionMetadata,
  );
  // kafkajs works the hash out in BigInt, which is too slow to repeat for every event.
  const known = new Map<string, number>();
  return (key) => {
    let partition = known.get(key);
    if (partition === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      partition = partitioner({ topic: '', partitionMetadata, message: { key, value: null } });
      known.set(key, partition);
    }
    return partition;
  };
}

/** A member gets the same partitions of every topic. The stock assigner would scatter a home. */
export function byHomeAssigner(partitions: number): PartitionAssigner {
  return () => ({
    name: PROTOCOL,
    version: 0,
    protocol: ({ topics }) => ({
      name: PROTOCOL,
      metadata: AssignerProtocol.MemberMetadata.encode({
        version: 0,
        topics,
        userData: Buffer.alloc(0),
      }),
    }),
    assign: ({ members, topics }) => {
      const all = Array.from({ length: partitions }, (_, partition) => partition);
      const ids = members.map(({ memberId }) => memberId).sort();
      return Promise.resolve(
        ids.map((memberId, index) => {
          const share = all.filter((partition) => partition % ids.length === index);
          const memberAssignment = AssignerProtocol.MemberAssignment.encode({
            version: 0,
            assignment: Object.fromEntries(topics.map((topic) => [topic, share])),
            userData: Buffer.alloc(0),
          });
          return { memberId, memberAssignment };
        }),
      );
    },
  });
}
