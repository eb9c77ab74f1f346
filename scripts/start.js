/** npm runs scripts in the package's folder, but the user's relative paths start where the command was typed. */
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/surepath.js');
