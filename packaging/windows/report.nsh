; How Setup says what happened: a message, a log, and an exit code. docs/administrator/windows.md lists the codes.

; Nothing was installed or removed.
!define WRONG_CALL 10
!define UNSUITABLE 11
!define IN_USE 12
!define UNSAFE_FOLDER 13
; It stopped part of the way.
!define CANNOT_WRITE 14
; It was done, and something needs attention. The highest is given.
!define NO_WEBVIEW2 20
!define NO_FIREWALL_RULE 21
!define SERVICE_FAULT 22

; Unlike the temporary folder, no ordinary user can put a link here for an administrator to write through.
!define LOG_FILE "$WINDIR\Logs\Tarpline-setup.log"

Var ExitCode

; NSIS wants a copy of each function for the uninstaller, with a name that begins "un.".
!macro ForBoth FUNCTIONS
  !insertmacro ${FUNCTIONS} ""
  !insertmacro ${FUNCTIONS} "un."
!macroend

!define Call "!insertmacro CallOwn"
!macro CallOwn NAME
  !ifdef __UNINSTALL__
    Call un.${NAME}
  !else
    Call ${NAME}
  !endif
!macroend

!define Log "!insertmacro Log"
!macro Log TEXT
  Push `${TEXT}`
  ${Call} Log
!macroend

!define Refuse "!insertmacro Refuse"
!macro Refuse CODE TEXT
  ${Log} `${TEXT}`
  MessageBox MB_OK|MB_ICONSTOP `${TEXT}` /SD IDOK
  !insertmacro GiveUp ${CODE}
!macroend

!macro GiveUp CODE
  ${Log} "Exit code ${CODE}."
  SetErrorLevel ${CODE}
  Abort
!macroend

!define Warn "!insertmacro Warn"
!macro Warn CODE TEXT
  ${Log} `${TEXT}`
  MessageBox MB_OK|MB_ICONEXCLAMATION `${TEXT}` /SD IDOK
  ${If} $ExitCode < ${CODE}
    StrCpy $ExitCode ${CODE}
  ${EndIf}
!macroend

!macro Finish
  ${Log} "Exit code $ExitCode."
  SetErrorLevel $ExitCode
!macroend

; Runs one of Windows' own tools, and leaves its exit code in $0.
!define Run "!insertmacro Run"
!macro Run TOOL WORDS
  ${Log} `${TOOL} ${WORDS}`
  nsExec::ExecToStack /OEM /TIMEOUT=120000 `"$SYSDIR\${TOOL}.exe" ${WORDS}`
  Pop $0
  Pop $1
  ${If} $0 != 0
    ${Log} "${TOOL} answered $0. $1"
  ${EndIf}
!macroend

!macro ReportFunctions UN
  Function ${UN}Begin
    SetShellVarContext all
    SetRegView 64
    StrCpy $ExitCode 0
    CreateDirectory "$WINDIR\Logs"
    System::Call 'kernel32::CreateMutexW(p 0, i 0, w "Global\TarplineSetup") p .r0 ?e'
    Pop $0
    ${If} $0 = 183 ; ERROR_ALREADY_EXISTS
      ${Refuse} ${IN_USE} "Tarpline's Setup is running already."
    ${EndIf}
  FunctionEnd

  Function ${UN}Log
    System::Store S
    Pop $R0
    DetailPrint $R0
    ${GetTime} "" L $0 $1 $2 $3 $4 $5 $6
    FileOpen $7 "${LOG_FILE}" a
    FileSeek $7 0 END
    FileWriteUTF16LE /BOM $7 "$2-$1-$0 $4:$5:$6 $R0$\r$\n"
    FileClose $7
    System::Store L
  FunctionEnd
!macroend
!insertmacro ForBoth ReportFunctions
