; The installer's pages and steps. scripts/package-windows.sh gives it VERSION, FILES, ICON and OUT.
Target amd64-unicode
SetCompressor /SOLID lzma
Name Tarpline
OutFile "${OUT}"
RequestExecutionLevel admin
ManifestDPIAware true
AllowSkipFiles off
BrandingText "Tarpline ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Tarpline
VIAddVersionKey FileDescription "Tarpline Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "MIT license"

!include FileFunc.nsh
!include MUI2.nsh
!include Sections.nsh
!include TextFunc.nsh
!include WinVer.nsh
!include WordFunc.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Tarpline"
; With the shell's context set to all users, this is %ProgramData%.
!define DATA "$APPDATA\Tarpline"
!define SHORTCUT "$SMPROGRAMS\Tarpline.lnk"

Var EarlierFolder
Var Summary

!include report.nsh
!include permissions.nsh
!include service.nsh
!include files.nsh
!include firewall.nsh
!include webview2.nsh

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_COMPONENTSPAGE_SMALLDESC
!define MUI_COMPONENTSPAGE_TEXT_TOP "A tablet needs the app. A Control Facility needs the server. Setup downloads nothing, and keeps any records that are here."
!insertmacro MUI_PAGE_COMPONENTS
!define MUI_PAGE_CUSTOMFUNCTION_PRE SkipIfInstalled
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "Tarpline is installed"
!define MUI_FINISHPAGE_TEXT "$Summary"
!define MUI_FINISHPAGE_TEXT_LARGE
!define MUI_FINISHPAGE_NOREBOOTSUPPORT
!insertmacro MUI_PAGE_FINISH
!include uninstaller.nsh
!insertmacro MUI_LANGUAGE English

; All is unpacked beside what is installed before anything is stopped, so a full disk spoils nothing.
Section -Prepare
  ${Log} "Installing Tarpline ${VERSION} in $INSTDIR."
  Call MustBeFreeToInstall
  Call MakeProgramFolder
  !insertmacro Unpack shared
SectionEnd

Section "Tablet app" APP
  !insertmacro Unpack app
SectionEnd

Section "Command line and server" SERVER
  !insertmacro Unpack server
SectionEnd

Section /o "Run the Control Facility as a service" SERVICE
SectionEnd

Section -Replace
  Call ReleasePrograms
  Call RemoveListedFiles
  !insertmacro MoveIn shared
  Call WriteEntry

  ${If} ${SectionIsSelected} ${APP}
    !insertmacro MoveIn app
    CreateShortcut /NoWorkingDir "${SHORTCUT}" "$INSTDIR\tarpline-app.exe"
    !insertmacro OpenFirewall app tarpline-app.exe
  ${Else}
    Delete "${SHORTCUT}"
    !insertmacro CloseFirewall app
  ${EndIf}

  ${If} ${SectionIsSelected} ${SERVER}
    !insertmacro MoveIn server
    !insertmacro OpenFirewall server tarpline.exe
  ${Else}
    !insertmacro CloseFirewall server
  ${EndIf}
  Call DropUnpacked

  ${If} ${SectionIsSelected} ${SERVICE}
    Call SetUpService
  ${Else}
    Call DeleteService
  ${EndIf}
  ; Last, so that the service does not wait for someone to read a message.
  ${If} ${SectionIsSelected} ${APP}
    Call CheckWebView2
  ${EndIf}
  StrCpy $Summary "$SummaryThe manual is $INSTDIR\docs\administrator\windows.md."
  !insertmacro Finish
SectionEnd

!insertmacro MUI_FUNCTION_DESCRIPTION_BEGIN
  !insertmacro MUI_DESCRIPTION_TEXT ${APP} "Triage, treatment and transport on scene. It needs Microsoft's WebView2 Runtime."
  !insertmacro MUI_DESCRIPTION_TEXT ${SERVER} "tarpline.exe: the Control Facility's server, backups and exports."
  !insertmacro MUI_DESCRIPTION_TEXT ${SERVICE} "Starts the server with Windows. For the Control Facility's computer, not a tablet."
!insertmacro MUI_FUNCTION_DESCRIPTION_END

!include choices.nsh
!include entry.nsh

Function .onInit
  Call Begin
  ${IfNot} ${AtLeastWin10}
    ${Refuse} ${UNSUITABLE} "Tarpline needs Windows 10, Windows Server 2016 or later."
  ${EndIf}
  ReadRegStr $0 HKLM "${ENTRY}" DisplayVersion
  ${VersionCompare} "$0" "${VERSION}" $1
  ${If} $1 = 1
    ${Refuse} ${UNSUITABLE} "Tarpline $0 is installed. This is ${VERSION}, which is older and may not open its records."
  ${EndIf}
  Call ChooseFolder
  Call FindService
  Call ChooseComponents
FunctionEnd

Function .onInstFailed
  Call DropUnpacked
  ${If} $EarlierFolder == ""
    RMDir "$INSTDIR"
  ${EndIf}
FunctionEnd

Function SkipIfInstalled
  ${If} $EarlierFolder != ""
    Abort
  ${EndIf}
FunctionEnd

Function MustBeFreeToInstall
  Call FindService
  ${If} ${SectionIsSelected} ${SERVICE}
    ${If} $ServiceIs == foreign
      ${Refuse} ${UNSUITABLE} "There is a service named Tarpline that Setup did not make. Remove it with $\"sc delete Tarpline$\", and run Setup again."
    ${EndIf}
    Call PrepareDataFolder
  ${EndIf}
FunctionEnd
