import { openJudge } from '../../scripts/peers/judge.mjs';

/** One Spark serves the whole run. */
export default async function setUp(project) {
  const judge = await openJudge();
  project.provide('judgePort', judge.port);
  return judge.close;
}
