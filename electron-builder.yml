appId: org.undular.app
productName: Undular
directories:
  output: release
  buildResources: resources
icon: resources/icon.png
files:
  - out/node
  - out/preload
  - out/renderer
# The solver's thread is plain Node, which cannot load its code from an archive.
asar: false
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: undular
    name: Undular project
    description: Undular project
    mimeType: application/x-undular
    role: Editor
linux:
  target: [AppImage]
  category: Science
mac:
  target: [dmg]
  category: public.app-category.education
win:
  target: [nsis]
nsis:
  # A file type is registered only by an installation for all users.
  perMachine: true
  oneClick: false
