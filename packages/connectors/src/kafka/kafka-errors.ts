import { reasonOf, TidemarkError, TransientError } from '@tidemark/base';

/** Protocol errors that kafkajs calls final, but that pass once a coordinator has moved or a transaction has timed out. */
const PASSING =
  /^(INVALID_PRODUCER_EPOCH|INVALID_PRODUCER_ID_MAPPING|INVALID_TXN_STATE|UNKNOWN_PRODUCER_ID|OUT_OF_ORDER_SEQUENCE_NUMBER|KAFKAJS_UNKNOWN_ERROR_CODE|UNKNOWN|REPLICA_NOT_AVAILABLE|BROKER_NOT_AVAILABLE)$/;

/** Says what kafkajs's error means for the user, and whether trying again can help. `what` names the topics concerned. */
export function explained(error: unknown, brokers: readonly string[], what: string): Error {
  if (error instanceof TidemarkError) return error;
  let root = error;
  while (root instanceof Error && root.cause instanceof Error) root = root.cause;
  const { name, type = '', retriable } = root as { name?: string; type?: string; retriable?: boolean };
  const [at, reason] = [`Kafka at ${brokers.join(',')}`, reasonOf(root).replace(/\.$/, '')];
  if (name === 'KafkaJSSASLAuthenticationError' || /SASL/.test(type)) {
    return new TidemarkError(
      'KAFKA_AUTHENTICATION_FAILED',
      `${at} refused the login: ${reason}. Check the username, the password and kafka.sasl.mechanism.`,
    );
  }
  if (/AUTHORIZATION_FAILED/.test(type))
    return new TidemarkError(
      'KAFKA_NOT_AUTHORIZED',
      `${at} denied access to ${what}: ${reason}. Grant it in the cluster's ACLs.`,
    );
  if (/certificate|altnames/i.test(reason)) {
    return new TidemarkError(
      'KAFKA_TLS_FAILED',
      `TLS to ${at} failed: ${reason}. Give the certificate of its authority in kafka.ssl.truststore.location, and use a host name that its own certificate lists.`,
    );
  }
  if (type === 'UNKNOWN_TOPIC_OR_PARTITION')
    return new TransientError('KAFKA_TOPIC_NOT_FOUND', `${at} does not have ${what}. Create it, or correct its name.`);
  if (type === 'MESSAGE_TOO_LARGE')
    return new TidemarkError(
      'KAFKA_RECORD_TOO_LARGE',
      `${at} refused a record for ${what} as too large. Raise the topic's max.message.bytes, or write less in a row.`,
    );
  if (root instanceof RangeError || (type !== '' && retriable === false && !PASSING.test(type)))
    return new TidemarkError('KAFKA_REQUEST_FAILED', `${at} refused a request for ${what}: ${reason}.`);
  return new TransientError(
    'KAFKA_UNAVAILABLE',
    `${at} is not available for ${what}: ${reason}. Check that it is running, and check kafka.bootstrap.servers and kafka.security.protocol.`,
  );
}
