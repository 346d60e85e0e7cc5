package org.tarpline.device

import android.app.Activity
import android.content.Context
import android.net.wifi.WifiManager
import android.os.Build
import android.view.WindowManager
import app.tauri.annotation.Command
import app.tauri.annotation.InvokeArg
import app.tauri.annotation.Permission
import app.tauri.annotation.PermissionCallback
import app.tauri.annotation.TauriPlugin
import app.tauri.plugin.Invoke
import app.tauri.plugin.Plugin

private const val ANDROID_17 = 37

@InvokeArg
class Switch {
    var on: Boolean = false
}

@TauriPlugin(permissions = [Permission(strings = ["android.permission.ACCESS_LOCAL_NETWORK"], alias = "localNetwork")])
class DevicePlugin(private val activity: Activity) : Plugin(activity) {
    // Without it, Wi-Fi drops the packets by which tablets find each other.
    private var multicast: WifiManager.MulticastLock? = null

    @Command
    fun joinLocalNetwork(invoke: Invoke) {
        val wifi = activity.applicationContext.getSystemService(Context.WIFI_SERVICE) as WifiManager?
        multicast = wifi?.createMulticastLock("tarpline")?.also { it.acquire() }
        if (Build.VERSION.SDK_INT >= ANDROID_17) {
            requestPermissionForAlias("localNetwork", invoke, "answered")
        } else {
            invoke.resolve()
        }
    }

    @PermissionCallback
    fun answered(invoke: Invoke) {
        invoke.resolve()
    }

    @Command
    fun keepAwake(invoke: Invoke) {
        val flag = WindowManager.LayoutParams.FLAG_KEEP_SCREEN_ON
        val on = invoke.parseArgs(Switch::class.java).on
        activity.runOnUiThread { activity.window.setFlags(if (on) flag else 0, flag) }
        invoke.resolve()
    }
}
