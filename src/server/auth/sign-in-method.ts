import type { SaslServerMechanism } from '../../thrift/sasl.js';

/** Where passwords are checked. Neither the name nor the password is ever empty. */
export interface Passwords {
  /** Gives the name under which the user is known, or undefined to refuse. It throws if it cannot tell. */
  check(user: string, password: string): Promise<string | undefined>;
  /** Text that changes with the user's password, so that the cookies of the old one stop working. */
  versionOf?(user: string): Promise<string>;
}

/** Checks the token of `Authorization: Negotiate`, and throws a `SignInRefusal` to refuse it. */
export type Negotiate = (token: Buffer) => Promise<{ readonly user: string; readonly reply?: Buffer }>;

/** What one value of hive.server2.authentication offers. One that offers nothing lets everyone in. */
export interface SignInMethod {
  /** For SASL PLAIN and HTTP Basic. */
  readonly passwords?: Passwords;
  readonly mechanism?: SaslServerMechanism;
  readonly negotiate?: Negotiate;
  /** What a JDBC URL must say to use the method, such as `principal=…`. */
  readonly urlParameter?: string;
}

/** Its message is for a client that has not signed in, and its status is HTTP's. */
export class SignInRefusal extends Error {
  constructor(
    message: string,
    readonly status: 401 | 429 | 503 = 401,
  ) {
    super(message);
  }
}
