/**
 * Packages what scripts/stage.ts laid out. That holds one system's Node and native modules, so each system
 * and processor makes its own package.
 * @type {import('electron-builder').Configuration}
 */
export default {
  appId: 'app.surepath.workbench',
  directories: { app: 'dist/stage/app', output: 'dist/packages', buildResources: 'resources' },
  icon: 'resources/icon.png',
  // False tells electron-builder to neither collect nor rebuild modules: the bundles need none, and the
  // engine's are built for a stock Node.
  beforeBuild: () => false,
  // Copied from one level up, because a node_modules at the top of a copied folder is left out.
  extraResources: [{ from: 'dist/stage/resources', to: '.' }],
  fileAssociations: [
    {
      ext: 'surepath',
      name: 'Surepath project',
      description: 'Surepath project',
      mimeType: 'application/x-surepath',
      role: 'Editor',
    },
  ],
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    onlyLoadAppFromAsar: true,
    // Changing a fuse breaks Electron's own signature, without which Apple silicon will not start it.
    resetAdHocDarwinSignature: true,
  },
  publish: null,
  win: { target: 'nsis' },
  // Only an installation for all users can register a file type.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: { target: 'dmg', category: 'public.app-category.developer-tools' },
  linux: { target: ['AppImage', 'tar.gz'], category: 'Science' },
};
